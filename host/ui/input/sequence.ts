import { type Claim, type Judge, Recognizer } from './recognizer';
import type { Touch } from './touch';

const NEXT_GESTURE_MS = 300;

/** Only the current member hears the touches, so an earlier one never gets its `onActionEnd`. */
export class Sequence extends Recognizer implements Judge {
  members: Recognizer[] = [];
  private index = 0;
  private begun = false;
  /** What the current member asked for, until the contest answers. */
  private asked?: Claim;

  override handle(touch: Touch): void {
    if (this.state === 'lost') return;
    const member = this.members[this.index];
    if (touch.type === 'Down') super.stop();
    this.touches.set(touch.id, touch);
    if (!this.begun) {
      // The new member is told of the fingers that are already down, as if they had landed where they are now.
      this.begun = true;
      for (const held of this.touches.values()) {
        if (held !== touch || touch.type !== 'Down') member.handle({ ...held, type: 'Down' });
      }
    }
    member.handle(touch);
    if (touch.type !== 'Up' && touch.type !== 'Cancel') return;
    this.touches.delete(touch.id);
    if (this.state === 'pending') this.after(NEXT_GESTURE_MS, () => this.claim('withdraw'));
  }

  decide(_member: Recognizer, claim: Claim): void {
    this.asked = claim;
    if (claim === 'withdraw' || (claim === 'win' && this.index === this.members.length - 1)) this.claim(claim);
    else if (this.state === 'pending') this.wait();
    else this.claim('wait');
  }

  win(): void {
    this.state = 'won';
    this.members[this.index].win();
  }

  override wait(): void {
    super.wait();
    const member = this.members[this.index];
    if (this.asked !== 'win') return member.wait();
    this.index++;
    this.begun = false;
    member.win();
  }

  /** Any failure is a cancel, even of a sequence that never began. */
  override lose(): void {
    super.lose();
    this.emit('onCancel');
  }

  override stop(): void {
    super.stop();
    this.members.forEach((member) => member.stop());
  }
}
