import { isObserved, isV2Compatible } from '../../state/observed';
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
    if (provider) return;
    const first = name in this.setup.given ? this.setup.given[name] : value;
    if (kinds.has('Param')) this.refuseV1(name, first);
    writeTraced(this.view, name, first);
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
      if (!kinds?.has('Param')) continue;
      this.refuseV1(name, value);
      if (!kinds.has('Once')) writeTraced(this.view, name, value);
    }
  }

  /** As before API 19, which also checks a default value, and a later value that @Once would ignore. */
  private refuseV1(name: string, value: unknown): void {
    if (!isObserved(value) || isV2Compatible(value)) return;
    throw new Error(`Cannot assign the ComponentV1 value to the ComponentV2 for the property '${name}': ` +
      `${this.label(name)} was given an @Observed instance, or an object that V1 state such as @State holds`);
  }
}

export abstract class ViewV2 extends View {
  constructor(setup: Setup) {
    super(setup, InnerV2);
  }
}
