// Decides between the recognisers under the fingers, from the first touch until nothing is left undecided.
import type { ElementNode } from '../node';
import { builtInGestures } from './builtIn';
import type { Gesture } from './gestures';
import type { Hit } from './hitTest';
import { LongPress } from './longPress';
import { Pan } from './pan';
import { Pinch } from './pinch';
import type { Claim, Judge, Recognizer } from './recognizer';
import { Sequence } from './sequence';
import { Tap } from './tap';
import { captureFrame, type Touch } from './touch';

const BINDINGS = ['gesture', 'priorityGesture', 'parallelGesture'];
const SINGLES = { Tap, LongPress, Pan, Pinch };

/**
 * Two recognisers are rivals unless a Parallel group or a `parallelGesture` joins them. The first to see its gesture
 * wins, and its rivals lose; but it has to wait while a rival that is ahead of it in the order is pending.
 */
export class Contest implements Judge {
  private order: Recognizer[] = [];
  private readonly known = new Map<ElementNode, Map<string, Recognizer>>();
  private readonly allies = new Map<Recognizer, Set<Recognizer>>();
  private readonly byFinger = new Map<number, Recognizer[]>();
  private readonly blockedClaims = new Map<Recognizer, Claim>();
  /** The last to become pending during this touch. Its rivals hear of no movement. */
  private leader?: Recognizer;

  constructor(private readonly onSystemDrag: () => void) {}

  /** Whether a gesture of several touches, such as a double tap, is under way. */
  get undecided(): boolean {
    return this.order.some(({ state }) => state === 'pending');
  }

  /** Returns the recognisers under a new finger, in their order. */
  enter(finger: number, hit: Hit | undefined): Recognizer[] {
    if (this.byFinger.size === 0) this.forgetDecided();
    const entrants = hit ? this.collect(hit) : [];
    if (this.byFinger.size === 0) {
      this.order.filter((each) => each.state === 'pending' && !entrants.includes(each))
        .forEach((each) => this.decide(each, 'withdraw'));
      this.order = [...new Set([...entrants, ...this.order])];
    } else {
      this.order = [...new Set([...this.order, ...entrants])];
    }
    this.byFinger.set(finger, entrants);
    return entrants;
  }

  handle(touch: Touch): void {
    for (const recognizer of this.byFinger.get(touch.id) ?? []) {
      const muted = this.leader?.state === 'pending' && this.areRivals(this.leader, recognizer);
      if (!muted || touch.type === 'Up' || touch.type === 'Cancel') recognizer.handle(touch);
    }
    if (touch.type !== 'Up' && touch.type !== 'Cancel') return;
    this.byFinger.delete(touch.id);
    if (this.byFinger.size === 0 && !this.undecided) this.close();
  }

  decide(recognizer: Recognizer, claim: Claim): void {
    if (recognizer.state === 'lost' || recognizer.state === 'won') return;
    const rivals = this.order.filter((other) => this.areRivals(recognizer, other));
    const ahead = this.order.slice(0, this.order.indexOf(recognizer));
    this.blockedClaims.delete(recognizer);
    if (claim === 'withdraw' || rivals.some(({ state }) => state === 'won')) {
      // A hold that ends in nothing is not a tap either: only a rival that was already waiting goes on.
      const endsAll = recognizer.state === 'pending' && !rivals.some(({ state }) => state === 'blocked' || state === 'pending');
      recognizer.lose();
      if (endsAll) rivals.filter(({ state }) => state === 'open').forEach((other) => other.lose());
      this.retryBlocked();
    } else if (recognizer.state !== 'pending' && rivals.some((other) => other.state === 'pending' && ahead.includes(other))) {
      recognizer.state = 'blocked';
      this.blockedClaims.set(recognizer, claim);
    } else if (claim === 'wait') {
      this.leader = recognizer;
      recognizer.wait();
    } else {
      recognizer.win();
      rivals.filter(({ state }) => state !== 'lost').forEach((other) => other.lose());
    }
  }

  close(): void {
    this.order.forEach((recognizer) => recognizer.stop());
  }

  private retryBlocked(): void {
    for (const recognizer of this.order) {
      const claim = this.blockedClaims.get(recognizer);
      if (claim) this.decide(recognizer, claim);
    }
  }

  /** Between the taps of a double tap, the others start afresh, so a parallel single tap fires twice. */
  private forgetDecided(): void {
    this.leader = undefined;
    this.order = this.order.filter(({ state }) => state === 'pending' || state === 'blocked');
    for (const slots of this.known.values()) {
      for (const [slot, recognizer] of slots) {
        if (!this.order.includes(recognizer) && slots.delete(slot)) recognizer.stop();
      }
    }
  }

  private areRivals(a: Recognizer, b: Recognizer): boolean {
    return a !== b && !this.allies.get(a)?.has(b) && !this.allies.get(b)?.has(a);
  }

  private ally(some: Recognizer[], others: Recognizer[]): void {
    some.forEach((each) => this.allies.set(each, new Set([...this.allies.get(each) ?? [], ...others])));
  }

  /** The order is: `priorityGesture`, the children, the node's built-in gestures, `gesture`. */
  private collect({ node, children }: Hit): Recognizer[] {
    let found = children.flatMap((child) => this.collect(child));
    if (!node) return found;
    builtInGestures(node, this.onSystemDrag)
      .forEach((gesture, index) => found.push(...this.recognizers(node, `${gesture.kind}${index}`, () => gesture)));
    for (const [binding, [first, mask]] of node.values) {
      if (!BINDINGS.includes(binding)) continue;
      const bound = this.recognizers(node, binding, () => node.value<Gesture>(binding) ?? first as Gesture);
      if (mask === 'IgnoreInternal') found = [];
      if (binding === 'parallelGesture') this.ally(bound, found);
      found = binding === 'priorityGesture' ? [...bound, ...found] : [...found, ...bound];
    }
    return found;
  }

  private recognizers(node: ElementNode, slot: string, gesture: () => Gesture, judge: Judge = this): Recognizer[] {
    const { kind, members } = gesture();
    const ofMembers = (memberJudge: Judge): Recognizer[][] => members.map((member, index) =>
      this.recognizers(node, `${slot}/${index}`, () => gesture().members[index] ?? member, memberJudge));
    if (kind === 'Exclusive' || kind === 'Parallel') {
      const parts = ofMembers(judge);
      if (kind === 'Parallel') parts.forEach((part, index) => this.ally(part, parts.slice(0, index).flat()));
      return parts.flat();
    }
    const slots = this.known.get(node) ?? new Map<string, Recognizer>();
    this.known.set(node, slots);
    let recognizer = slots.get(slot);
    if (recognizer) recognizer.toLocal = captureFrame(node);
    else recognizer = kind === 'Sequence' ? new Sequence(node, gesture, judge) : new SINGLES[kind](node, gesture, judge);
    if (judge === this) slots.set(slot, recognizer);
    if (recognizer instanceof Sequence && recognizer.members.length === 0) {
      recognizer.members = ofMembers(recognizer).flat();
    }
    return [recognizer];
  }
}
