import { UnsupportedError } from '../../kits/strict';
import { Recognizer } from './recognizer';
import type { Point, Touch } from './touch';

const DEFAULT_DISTANCE_VP = 5;
const VELOCITY_WINDOW_MS = 100;

/** Offsets and the threshold are in the node's own coordinates: inside a view zoomed to 2, 10 vp of glass are 5. */
export class Pan extends Recognizer {
  private offset: Point = { x: 0, y: 0 };
  private trail: (Point & { time: number })[] = [];

  win(): void {
    this.state = 'won';
    this.report('onActionStart');
    this.report('onActionUpdate');
    // It was held back until after the finger had lifted.
    if (this.touches.size === 0) this.report('onActionEnd');
  }

  /** A turn of the wheel is a whole pan. */
  scroll(by: Point): void {
    this.offset = by;
    this.win();
  }

  private get direction(): string {
    const { direction = 'All' } = this.options;
    if (!['All', 'Horizontal', 'Vertical', 'None'].includes(direction)) throw new UnsupportedError(`PanDirection.${direction}`);
    return direction;
  }

  private get fingers(): number {
    return this.options.fingers ?? 1;
  }

  private report(event: string): void {
    const [x, y] = [Number(this.direction !== 'Vertical'), Number(this.direction !== 'Horizontal')];
    const [first, last] = [this.trail[0], this.trail.at(-1)!];
    const speed = (axis: keyof Point): number => first && last.time > first.time
      ? (last[axis] - first[axis]) / (last.time - first.time) * 1000 : 0;
    const [velocityX, velocityY] = [speed('x'), speed('y')];
    const velocity = Math.hypot(velocityX, velocityY);
    this.emit(event, { offsetX: x && this.offset.x, offsetY: y && this.offset.y, velocityX, velocityY, velocity });
  }

  private follow(touch: Touch, before: Touch): void {
    const [now, then] = [this.toLocal(touch), this.toLocal(before)];
    const { size } = this.touches;
    this.offset = { x: this.offset.x + (now.x - then.x) / size, y: this.offset.y + (now.y - then.y) / size };
    this.trail = this.trail.filter(({ time }) => touch.time - time <= VELOCITY_WINDOW_MS);
    this.trail.push({ ...this.offset, time: touch.time });
  }

  private isFarEnough(): boolean {
    const [x, y] = [Math.abs(this.offset.x), Math.abs(this.offset.y)];
    const { distance = DEFAULT_DISTANCE_VP } = this.options;
    if (this.direction === 'All') return Math.hypot(x, y) >= distance;
    return this.direction === (x > y ? 'Horizontal' : 'Vertical') && Math.max(x, y) >= distance;
  }

  protected override down(): void {
    if (this.direction === 'None') this.claim('withdraw');
  }

  protected override move(touch: Touch, before: Touch): void {
    if (this.touches.size < this.fingers) return;
    this.follow(touch, before);
    if (this.state === 'won') this.report('onActionUpdate');
    else if (this.state === 'open' && this.isFarEnough()) this.claim('win');
  }

  protected override up(touch: Touch, before: Touch): void {
    if (this.touches.size !== this.fingers) return;
    this.follow(touch, before);
    if (this.state === 'won') this.report('onActionEnd');
    else this.claim('withdraw');
  }
}
