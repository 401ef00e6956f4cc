// Finds a place for each point's tag: its marker with its number beside it. Lengths are px.
import { Point2D } from 'hydrant';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Tag {
  box: Box;
  /** The middle of the marker, at one end of the box. It is the point itself, unless there was no room there. */
  marker: Point2D;
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function around(at: Point2D, reach: number): Box {
  return { left: at.x - reach, top: at.y - reach, right: at.x + reach, bottom: at.y + reach };
}

/** The boxes that are taken, filed by squares of the sheet so that a check visits only those nearby. */
class Taken {
  private readonly squares: Map<number, Box[]> = new Map();
  private readonly side: number;

  constructor(side: number) {
    this.side = side;
  }

  add(box: Box): void {
    for (const square of this.squaresOf(box)) {
      const boxes = this.squares.get(square) ?? [];
      boxes.push(box);
      this.squares.set(square, boxes);
    }
  }

  touches(box: Box, except: Box | undefined): boolean {
    return this.squaresOf(box).some((square: number) =>
      (this.squares.get(square) ?? []).some((other: Box) => other !== except && overlap(box, other)));
  }

  private squaresOf(box: Box): number[] {
    const squares: number[] = [];
    for (let row = Math.floor(box.top / this.side); row * this.side <= box.bottom; row++) {
      for (let column = Math.floor(box.left / this.side); column * this.side <= box.right; column++) {
        squares.push(row * 10000 + column);
      }
    }
    return squares;
  }
}

class Placer {
  private readonly area: Box;
  private readonly height: number;
  private readonly taken: Taken;
  /** By square of the sheet, the distance within which an earlier search from there found no room. */
  private readonly fullWithin: Map<string, number> = new Map();

  constructor(area: Box, height: number) {
    this.area = area;
    this.height = height;
    this.taken = new Taken(2 * height);
  }

  /** Keeps other tags off a point. */
  reserve(point: Point2D): Box {
    const spot = around(point, this.height / 8);
    this.taken.add(spot);
    return spot;
  }

  tagAt(marker: Point2D, width: number, numberOnRight: boolean): Tag {
    const box = around(marker, this.height / 2);
    if (numberOnRight) {
      box.right = box.left + width;
    } else {
      box.left = box.right - width;
    }
    return { box: box, marker: marker };
  }

  /** Takes the tag's place if it is free, but for the spot of its own point. */
  take(tag: Tag, ownSpot?: Box): Tag | undefined {
    const box = tag.box;
    const inside = box.left >= this.area.left && box.right <= this.area.right && box.top >= this.area.top &&
      box.bottom <= this.area.bottom;
    if (!inside || this.taken.touches(box, ownSpot)) {
      return undefined;
    }
    this.taken.add(box);
    return tag;
  }

  /** Tries ever wider circles around the point. The number is on the far side, so that a line can reach the marker. */
  takeNear(point: Point2D, width: number): Tag | undefined {
    const step = this.height / 2;
    const farthest = Math.hypot(this.area.right - this.area.left, this.area.bottom - this.area.top);
    const square = `${Math.round(point.x / step)},${Math.round(point.y / step)}`;
    for (let radius = this.fullWithin.get(square) ?? 2 * step; radius < farthest; radius += step) {
      this.fullWithin.set(square, radius);
      for (let angle = 0; angle < 2 * Math.PI; angle += step / radius) {
        const marker: Point2D = { x: point.x + radius * Math.cos(angle), y: point.y + radius * Math.sin(angle) };
        const tag = this.take(this.tagAt(marker, width, marker.x >= point.x));
        if (tag) {
          return tag;
        }
      }
    }
    return undefined;
  }
}

/** Within `area`, no tag covers another tag or another point, for as long as there is room. */
export function placeTags(points: Point2D[], widths: number[], height: number, area: Box): Tag[] {
  const placer = new Placer(area, height);
  const spots = points.map((point: Point2D) => placer.reserve(point));
  const onTheirPoints = points.map((point: Point2D, index: number) =>
    placer.take(placer.tagAt(point, widths[index], true), spots[index]) ??
    placer.take(placer.tagAt(point, widths[index], false), spots[index]));
  return points.map((point: Point2D, index: number) =>
    onTheirPoints[index] ?? placer.takeNear(point, widths[index]) ?? placer.tagAt(point, widths[index], true));
}
