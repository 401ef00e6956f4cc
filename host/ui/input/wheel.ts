// On a device with a mouse, the wheel drives a PanGesture, and with Ctrl a PinchGesture.
import { scrollingPans } from './builtIn';
import { Contest } from './contest';
import { hitTest } from './hitTest';
import { Pan } from './pan';
import { Pinch } from './pinch';
import type { Point } from './touch';

const SCALE_PER_NOTCH = 0.1;
/** A browser reports a pinch on a touchpad as Ctrl and many small turns. */
const PIXELS_PER_UNIT_OF_SCALE = 100;

export function turnWheel(event: WheelEvent, at: Point): void {
  const recognizers = new Contest(() => undefined).enter(0, hitTest(at));
  if (event.ctrlKey) {
    const pinch = recognizers.find((each): each is Pinch => each instanceof Pinch);
    if (!pinch) return;
    const change = Math.min(SCALE_PER_NOTCH, Math.abs(event.deltaY) / PIXELS_PER_UNIT_OF_SCALE);
    pinch.zoom(1 - Math.sign(event.deltaY) * change, { ...at, id: 0, type: 'Move', time: event.timeStamp });
  } else {
    const pan = recognizers.find((each): each is Pan => each instanceof Pan);
    if (!pan || scrollingPans.has(pan.gesture())) return;
    pan.scroll({ x: -event.deltaX, y: -event.deltaY });
  }
  event.preventDefault();
}
