// Judges the writes that do harm when they are done twice: creates and actions.
import type { Call } from './Backend';
import type { Conventions } from './conventions';

/** One thing that a user has asked for: a record's creation, or one action. */
class Wish {
  /** How often the user has asked for it to be done. */
  asked = 1;
  done = 0;
  /** How often the user has had it sent again. */
  insisted = 0;
  hasLeft = false;
  /** By idempotency key, how often the server has done it or replayed its answer. */
  readonly arrivals = new Map<string, number>();
}

export class Repeats {
  /** By "user name" for a create, and "user label" for an action. */
  private readonly wishes = new Map<string, Wish>();

  constructor(private readonly is: Conventions, private readonly fault: (text: string) => void) {}

  /** @param asksAgain The user wants a second one, or takes the risk of it. */
  insisted(user: string, what: string, asksAgain: boolean) {
    const wish = this.wishOf(user, what);
    wish.insisted++;
    if (asksAgain) wish.asked++;
  }

  /** The server has forgotten what it did, and its keys. */
  restored() {
    for (const wish of this.wishes.values()) wish.asked += wish.done;
  }

  sent(user: string, call: Call) {
    this.wishOf(user, whatOf(call)).hasLeft = true;
  }

  hasLeft(user: string, what: string) {
    return this.wishOf(user, what).hasLeft;
  }

  /** The API has accepted the call, for the first time or again. */
  accepted(user: string, call: Call) {
    if (this.is.idempotent || (call.action === 'create' && this.is.ids === 'client')) return;
    const { arrivals, insisted } = this.wishOf(user, whatOf(call));
    const key = call.headers['idempotency-key'];
    arrivals.set(key, (arrivals.get(key) ?? 0) + 1);
    if (arrivals.get(key)! > 2 + insisted) this.fault(`${user} repeated the ${call.action} of ${call.meant} more than once`);
  }

  done(user: string, call: Call) {
    const wish = this.wishOf(user, whatOf(call));
    // Without idempotency keys, the one repeat does it again.
    const allowed = wish.asked * (this.is.ignoresKeys ? 2 : 1);
    if (++wish.done > allowed) this.fault(`${user}'s ${call.action} of ${call.meant} was done ${wish.done} times`);
  }

  private wishOf(user: string, what: string) {
    const key = `${user} ${what}`;
    if (!this.wishes.has(key)) this.wishes.set(key, new Wish());
    return this.wishes.get(key)!;
  }
}

const whatOf = ({ action, meant, query }: Call) => (action === 'create' ? meant : query.get('edit')!);
