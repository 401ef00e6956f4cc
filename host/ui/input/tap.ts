import { responds } from './hitTest';
import { Recognizer } from './recognizer';
import { coordinates, distance, type Touch } from './touch';

const NEXT_TAP_MS = 300;
const NEXT_TAP_VP = 60;

/** A tap may last any time. Without a `distanceThreshold`, it may wander anywhere on the node. */
export class Tap extends Recognizer {
  private count = 0;
  private landed?: Touch;
  private last?: Touch;

  win(): void {
    this.state = 'won';
    this.emit('onAction', coordinates(this.last!, this.toLocal), [this.last!]);
  }

  private get decided(): boolean {
    return this.count >= (this.options.count ?? 1);
  }

  protected override down(touch: Touch): void {
    if (this.decided) return;
    this.stop();
    if (this.touches.size === 1) this.landed = touch;
    if (this.last && distance(touch, this.last) >= NEXT_TAP_VP) this.claim('withdraw');
  }

  protected override move(touch: Touch): void {
    if (this.decided) return;
    const { distanceThreshold: limit = 0 } = this.options;
    const isNear = limit > 0 ? distance(touch, this.landed!) <= limit : responds(this.node, touch, this.toLocal);
    if (!isNear) this.claim('withdraw');
  }

  protected override up(touch: Touch): void {
    this.move(touch);
    if (this.decided || this.state === 'lost' || this.touches.size > 1) return;
    this.last = touch;
    this.count++;
    if (!this.decided) this.after(NEXT_TAP_MS, () => this.claim('withdraw'));
    this.claim(this.decided ? 'win' : 'wait');
  }
}
