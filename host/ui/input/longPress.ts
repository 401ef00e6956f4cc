import { DENSITY } from '../screen';
import { Recognizer } from './recognizer';
import { distance, type Touch } from './touch';

const DEFAULT_MS = 500;
const TOLERANCE_PX = 15;

export class LongPress extends Recognizer {
  private start?: Touch;

  win(): void {
    this.state = 'won';
    this.fire(false);
  }

  private get duration(): number {
    const { duration = 0 } = this.options;
    return duration > 0 ? duration : DEFAULT_MS;
  }

  /** In a Sequence, nothing tells it that the next gesture has begun, so it repeats until the touch is over. */
  private fire(repeat: boolean): void {
    if (this.options.repeat) this.after(this.duration, () => this.fire(true));
    this.emit('onAction', { repeat }, [this.start!]);
  }

  protected override down(touch: Touch): void {
    if (this.start) return;
    this.start = touch;
    this.after(this.duration, () => this.claim('win'));
  }

  protected override move(touch: Touch): void {
    const strayed = touch.id === this.start!.id && distance(touch, this.start!) * DENSITY > TOLERANCE_PX;
    if (strayed && this.state === 'open') this.claim('withdraw');
  }

  protected override up(): void {
    if (this.state !== 'won') return this.claim('withdraw');
    if (this.touches.size > 1) return;
    this.stop();
    this.emit('onActionEnd', { repeat: false }, [this.start!]);
  }
}
