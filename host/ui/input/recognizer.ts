import type { ElementNode } from '../node';
import type { Gesture, Options } from './gestures';
import { captureFrame, fingerList, type ToLocal, type Touch } from './touch';

/** `pending` has part of its gesture, and holds back later rivals. `blocked` is held back. */
export type State = 'open' | 'pending' | 'blocked' | 'won' | 'lost';
export type Claim = 'win' | 'wait' | 'withdraw';

export interface Judge {
  decide(recognizer: Recognizer, claim: Claim): void;
}

/** Watches touches for one gesture, and asks its judge before it acts. */
export abstract class Recognizer {
  state: State = 'open';
  toLocal: ToLocal;
  /** The fingers that are down, as last seen. */
  protected readonly touches = new Map<number, Touch>();
  private timer?: number;

  /** `gesture` returns the description of the latest draw, whose handlers may be new. */
  constructor(readonly node: ElementNode, readonly gesture: () => Gesture, private readonly judge: Judge) {
    this.toLocal = captureFrame(node);
  }

  handle(touch: Touch): void {
    const before = this.touches.get(touch.id);
    if (this.state === 'lost' || (!before && touch.type !== 'Down')) return;
    this.touches.set(touch.id, touch);
    if (touch.type === 'Down') this.down?.(touch);
    else if (touch.type === 'Move') this.move?.(touch, before!);
    else if (touch.type === 'Up') this.up?.(touch, before!);
    else this.cancel();
    if (touch.type === 'Up' || touch.type === 'Cancel') this.touches.delete(touch.id);
  }

  /** The judge's answers. */
  abstract win(): void;

  wait(): void {
    this.state = 'pending';
  }

  lose(): void {
    this.state = 'lost';
    this.stop();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  protected down?(touch: Touch): void;
  protected move?(touch: Touch, before: Touch): void;
  protected up?(touch: Touch, before: Touch): void;

  protected cancel(): void {
    if (this.state !== 'won') this.claim('withdraw');
    else if (this.touches.size === 1) this.emit('onActionCancel');
  }

  protected get options(): Options {
    return this.gesture().options;
  }

  protected claim(claim: Claim): void {
    this.judge.decide(this, claim);
  }

  /** Replaces the recogniser's one timer. */
  protected after(ms: number, act: () => void): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(act, ms);
  }

  protected emit(event: string, details: object = {}, touches: Iterable<Touch> = this.touches.values()): void {
    if (this.node.disposed) return;
    const common = { timestamp: performance.now() * 1e6, source: 'TouchScreen', fingerList: fingerList(touches, this.toLocal) };
    try {
      this.gesture().handlers[event]?.({ ...common, ...details });
    } catch (error) {
      // The other recognisers must still hear that the finger lifted.
      reportError(error);
    }
  }
}
