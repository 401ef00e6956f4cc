/** A place that a finger can slide onto, in window coordinates. */
export class Zone {
  left: number = 0;
  top: number = 0;
  width: number = 0;
  height: number = 0;
  enter: () => void = () => {};
  leave: () => void = () => {};
  release: () => void = () => {};

  contains(x: number, y: number): boolean {
    return x >= this.left && x < this.left + this.width && y >= this.top && y < this.top + this.height;
  }
}

/** Follows a finger over zones. Each `enter` is followed by one `leave`, which comes before a `release`. */
export class SlideTracker {
  private zones: Zone[] = [];
  private current: Zone | undefined = undefined;

  /** Where zones overlap, the last to be added is on top. */
  add(zone: Zone): void {
    this.zones.unshift(zone);
  }

  remove(zone: Zone): void {
    this.zones = this.zones.filter((other: Zone) => other !== zone);
    if (this.current === zone) {
      this.cancel();
    }
  }

  isEmpty(): boolean {
    return this.zones.length === 0;
  }

  moveTo(x: number, y: number): void {
    const zone = this.zones.find((each: Zone) => each.contains(x, y));
    if (zone !== this.current) {
      this.cancel();
      this.current = zone;
      zone?.enter();
    }
  }

  /** Returns whether the finger was on a zone. */
  release(): boolean {
    const zone = this.current;
    this.cancel();
    zone?.release();
    return zone !== undefined;
  }

  cancel(): void {
    const zone = this.current;
    this.current = undefined;
    zone?.leave();
  }
}
