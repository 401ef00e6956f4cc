import { Recognizer } from './recognizer';
import { centre, type Point, type Touch } from './touch';

const DEFAULT_DISTANCE_VP = 5;

/** `pinchCenterX` and `pinchCenterY` stay where the fingers landed. */
export class Pinch extends Recognizer {
  /** Further fingers are ignored. */
  private active: number[] = [];
  private started = false;
  private firstSpread = 0;
  private middle: Point = { x: 0, y: 0 };
  private scale = 1;

  win(): void {
    this.state = 'won';
    this.started = true;
    this.report('onActionStart');
  }

  /** A turn of the wheel with Ctrl held is a whole pinch. */
  zoom(scale: number, at: Touch): void {
    this.touches.set(at.id, at);
    this.middle = this.toLocal(at);
    this.scale = scale;
    this.win();
    this.report('onActionUpdate');
    this.report('onActionEnd');
  }

  private get complete(): boolean {
    return this.active.length === (this.options.fingers ?? 2);
  }

  private get points(): Point[] {
    return this.active.map((id) => this.touches.get(id)!);
  }

  /** How far the fingers are from their centre: half the gap, for two. */
  private spread(): number {
    const middle = centre(this.points);
    const mean = centre(this.points.map(({ x, y }) => ({ x: Math.abs(x - middle.x), y: Math.abs(y - middle.y) })));
    return Math.hypot(mean.x, mean.y);
  }

  private report(event: string): void {
    this.emit(event, { scale: this.scale, pinchCenterX: this.middle.x, pinchCenterY: this.middle.y });
  }

  protected override down(touch: Touch): void {
    if (this.complete) return;
    this.active.push(touch.id);
    this.firstSpread = this.spread();
    this.middle = this.toLocal(centre(this.points));
  }

  protected override move(touch: Touch): void {
    if (!this.complete || !this.active.includes(touch.id)) return;
    const spread = this.spread();
    this.scale = spread / this.firstSpread;
    if (this.started) return this.report('onActionUpdate');
    if (Math.abs(spread - this.firstSpread) < (this.options.distance || DEFAULT_DISTANCE_VP)) return;
    if (this.state === 'won') this.win();
    else if (this.state === 'open') this.claim('win');
  }

  protected override up(touch: Touch): void {
    if (!this.active.includes(touch.id)) return;
    if (this.started) this.report('onActionEnd');
    this.started = false;
    this.active = this.active.filter((id) => id !== touch.id);
    if (this.state !== 'won' && this.active.length === 0) this.claim('withdraw');
  }
}
