import type { Reaction } from '../../state/reaction';
import { readTraced, writeTraced } from '../../state/trace';
import { startDerived } from '../../state/traceDerived';
import { type Arguments, Inner, type Setup, View } from './View';

class InnerV2 extends Inner {
  private readonly homes = new Map<string, [View, string]>();

  read(name: string): unknown {
    const home = this.homes.get(name);
    return home && readTraced(...home);
  }

  write(name: string, value: unknown): void {
    const { kinds, alias = name } = this.fields.get(name)!;
    const home = this.homes.get(name);
    if (home) {
      // The device only logs this, and ignores the value.
      if (kinds.has('Param') && !kinds.has('Once')) console.error(`${this.label(name)} cannot be assigned`);
      else writeTraced(...home, value);
      return;
    }
    const provider = kinds.has('Consumer') ? this.provider(alias) : undefined;
    this.homes.set(name, provider ? [provider.view, provider.provided.get(alias)!] : [this.view, name]);
    if (kinds.has('Provider')) this.provided.set(alias, name);
    if (!provider) writeTraced(this.view, name, name in this.setup.given ? this.setup.given[name] : value);
  }

  finish(): void {
    for (const [name, { kinds }] of this.fields) {
      if (kinds.has('Event') || kinds.has('BuilderParam')) {
        const fallback = Reflect.get(this.view, name) ?? (kinds.has('Event') ? () => undefined : undefined);
        Reflect.set(this.view, name, this.setup.given[name] ?? fallback);
      }
    }
    const derived: Reaction[] = startDerived(this.view, Object.getPrototypeOf(this.view));
    this.cleanUps.push(() => derived.forEach((reaction) => reaction.dispose()));
  }

  /** An @Event keeps the function that it was first given. */
  update(given: Arguments): void {
    for (const [name, value] of Object.entries(given)) {
      const kinds = this.fields.get(name)?.kinds;
      if (kinds?.has('Param') && !kinds.has('Once')) writeTraced(this.view, name, value);
    }
  }
}

export abstract class ViewV2 extends View {
  constructor(setup: Setup) {
    super(setup, InnerV2);
  }
}
