import type { ModelStore } from '../model/index';

// As a draft's origin is kept: a function under an enumerable key, which the copies that ArkUI makes hand on.
const OWNER = '___owner';
const MOST_REMEMBERED = 8;

/**
 * Knows whose a model is. A page may still hold one user's model or draft when the next signs in, and the same id may
 * be another record for them, as with `/profile`. What a guest has read is anybody's.
 */
export class Owners {
  private user: string | undefined;
  /** A store keeps none of its models alive. */
  private stores: { user: string; store: ModelStore }[] = [];

  /** @param user `undefined` for a guest. */
  begin(user: string | undefined, store: ModelStore): void {
    this.user = user;
    if (user !== undefined) this.stores = [...this.stores, { user, store }].slice(-MOST_REMEMBERED);
  }

  markDraft(draft: object, model: object): void {
    const owner = this.ownerOf(model) ?? this.user;
    if (owner === undefined) return;
    Object.defineProperty(draft, OWNER, { value: () => owner, enumerable: true, writable: true, configurable: true });
  }

  isStrangers(model: object): boolean {
    return (this.ownerOf(model) ?? this.user) !== this.user;
  }

  private ownerOf(model: object): string | undefined {
    const mark = Object.getOwnPropertyDescriptor(model, OWNER)?.value as (() => string) | undefined;
    if (mark !== undefined) return mark();
    return this.stores.find(({ user, store }) => user !== this.user && store.serverValue(model) !== null)?.user;
  }
}
