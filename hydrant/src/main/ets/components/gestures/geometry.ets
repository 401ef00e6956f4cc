export interface Point2D {
  x: number;
  y: number;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** A gesture's `fingerList` is indexed by finger id, so it has a hole where a finger has lifted. */
export function fingersOf(event: GestureEvent): FingerInfo[] {
  return event.fingerList.filter((finger: FingerInfo) => finger !== undefined);
}

/** The middle of the fingers, in the coordinates of the component that has the gesture. */
export function middleOf(event: GestureEvent): Point2D {
  const fingers = fingersOf(event);
  const middle: Point2D = { x: 0, y: 0 };
  for (const finger of fingers) {
    middle.x += finger.localX / fingers.length;
    middle.y += finger.localY / fingers.length;
  }
  return middle;
}
