// The Driver's gestures, as real touch input. Points are in px.
import { settle } from '../../state/reaction';
import { DENSITY, device } from '../../ui/screen';
import { runner } from './runner';

export interface Point {
  x: number;
  y: number;
}

type Step = [fingers: Point[], wait: number];

// Quicker than the device's 100 and 200 ms, so that a busy machine still makes a double tap in time.
const TAP_MS = 20;
const BETWEEN_TAPS_MS = 40;
export const HOLD_MS = 1500;
const FRAME_MS = 16;
/** `setPoint` takes a pause, in ms, in the bits of x above these. */
const PAUSE_UNIT = 0x10000;

async function play(steps: Step[]): Promise<void> {
  const origin = device.window.getBoundingClientRect();
  await runner.touch(
    [...steps, [[], 0] as Step].map(([fingers, wait]) => ({
      fingers: fingers.map(({ x, y }) => ({ x: origin.x + x / DENSITY, y: origin.y + y / DENSITY })),
      wait,
    })),
  );
  await settle();
}

/** A speed outside 200 to 40,000 px a second counts as 600. */
function duration(from: Point, to: Point, speed = 0): number {
  return (1000 * Math.hypot(to.x - from.x, to.y - from.y)) / (speed >= 200 && speed <= 40_000 ? speed : 600);
}

export function press(at: Point, time: number = TAP_MS): Promise<void> {
  return play([[[at], time]]);
}

export function doubleTap(at: Point): Promise<void> {
  return play([
    [[at], TAP_MS],
    [[], BETWEEN_TAPS_MS],
    [[at], TAP_MS],
  ]);
}

/** Each finger holds at `from`, then goes straight to `to`. */
export function slide(from: Point[], to: Point[], speed?: number, hold = 0): Promise<void> {
  const count = Math.max(3, Math.round(duration(from[0], to[0], speed) / FRAME_MS));
  const moves = Array.from({ length: count }, (_, index): Step => [
    from.map(({ x, y }, finger) => ({
      x: x + ((to[finger].x - x) * (index + 1)) / count,
      y: y + ((to[finger].y - y) * (index + 1)) / count,
    })),
    FRAME_MS,
  ]);
  return play([[from, hold], ...moves]);
}

export class PointerMatrix {
  private constructor(private readonly steps: Point[][]) {}

  static create(fingers: number, steps: number): PointerMatrix {
    if (!(fingers >= 1 && fingers <= 10 && steps >= 1 && steps <= 1000)) {
      throw new RangeError('A PointerMatrix has 1 to 10 fingers and 1 to 1000 steps');
    }
    return new PointerMatrix(
      Array.from({ length: steps }, () => Array.from({ length: fingers }, () => ({ x: 0, y: 0 }))),
    );
  }

  setPoint(finger: number, step: number, point: Point): void {
    this.steps[step][finger] = point;
  }

  /** The fingers jump from step to step, with no points between. */
  static play({ steps }: PointerMatrix, speed?: number): Promise<void> {
    const places = steps.map((fingers) => fingers.map(({ x, y }) => ({ x: x % PAUSE_UNIT, y })));
    return play(
      places.map((fingers, step) => [
        fingers,
        Math.floor(steps[step][0].x / PAUSE_UNIT) || duration(fingers[0], (places[step + 1] ?? fingers)[0], speed),
      ]),
    );
  }
}
