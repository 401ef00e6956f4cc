// What a struct becomes: a class whose decorated fields are set up from the parent's arguments as they are assigned.
import type { Reaction } from '../state/reaction';
import { readTraced, writeTraced } from '../state/trace';
import { startDerived } from '../state/traceDerived';
import { ObjectLinkVariable, PropVariable, Variable } from '../state/variables';

export type Arguments = Record<string, unknown>;
export type ViewClass = new (setup: Setup) => View;

export interface Setup {
  /** The component in whose `build` the call stands, even where a trailing closure draws it inside another. */
  parent?: View;
  given: Arguments;
  /** For each argument of the form `this.x`, the name `x`. */
  sources: Record<string, string>;
}

interface Field {
  kinds: Set<string>;
  alias?: string;
  watch?: string;
}

const declaredFields = new WeakMap<object, Map<string, Field>>();
/** Keeps the host's own members out of the way of a struct's. */
export const INNER = Symbol('inner');

export abstract class View {
  readonly [INNER]: Inner;

  constructor(setup: Setup, createInner: new (view: View, setup: Setup) => Inner) {
    this[INNER] = new createInner(this, setup);
  }

  abstract build(): void;
  aboutToAppear?(): void;
  aboutToDisappear?(): void;
  onPageShow?(): void;
  onPageHide?(): void;
  onBackPress?(): boolean | void;
}

abstract class Inner {
  readonly fields: Map<string, Field>;
  readonly provided = new Map<string, string>();
  protected readonly cleanUps: (() => void)[] = [];

  constructor(
    readonly view: View,
    readonly setup: Setup,
  ) {
    this.fields = declaredFields.get(Object.getPrototypeOf(view)) ?? new Map();
  }

  abstract read(name: string): unknown;
  abstract write(name: string, value: unknown): void;
  /** After the constructor. */
  abstract finish(): void;
  /** When the parent draws the call again. */
  abstract update(given: Arguments): void;

  dispose(): void {
    this.cleanUps.forEach((cleanUp) => cleanUp());
  }

  builderParameter(): string | undefined {
    return [...this.fields].find(([, field]) => field.kinds.has('BuilderParam'))?.[0];
  }

  protected label(name: string): string {
    return `@${[...this.fields.get(name)!.kinds].join(' @')} ${this.view.constructor.name}.${name}`;
  }

  protected provider(alias: string): Inner | undefined {
    let inner = this.setup.parent?.[INNER];
    while (inner && !(inner.constructor === this.constructor && inner.provided.has(alias))) {
      inner = inner.setup.parent?.[INNER];
    }
    return inner;
  }
}

class InnerV1 extends Inner {
  readonly variables = new Map<string, Variable>();

  read(name: string): unknown {
    return this.variables.get(name)?.get();
  }

  write(name: string, value: unknown): void {
    const variable = this.variables.get(name);
    if (variable) variable.set(value);
    else this.variables.set(name, this.create(name, value));
  }

  private create(name: string, initial: unknown): Variable {
    const { kinds, alias = name } = this.fields.get(name)!;
    if (kinds.has('Link')) return this.share(name, this.setup.parent?.[INNER], this.setup.sources[name]);
    if (kinds.has('Consume')) return this.share(name, this.provider(alias), this.provider(alias)?.provided.get(alias));
    if (kinds.has('Provide')) this.provided.set(alias, name);
    const Kind = kinds.has('Prop') ? PropVariable : kinds.has('ObjectLink') ? ObjectLinkVariable : Variable;
    const variable = new Kind(this.label(name), this.view);
    const given = this.setup.given[name];
    variable.receive(Kind === Variable || given === undefined ? initial : given);
    this.cleanUps.push(() => variable.dispose());
    return variable;
  }

  private share(name: string, source: Inner | undefined, sourceName = ''): Variable {
    const variable = source instanceof InnerV1 ? source.variables.get(sourceName) : undefined;
    if (!variable) throw new ReferenceError(`${this.label(name)} has no state variable as its source`);
    variable.owners.add(this.view);
    this.cleanUps.push(() => variable.owners.delete(this.view));
    return variable;
  }

  finish(): void {
    for (const [name, value] of Object.entries(this.setup.given)) {
      if (value !== undefined && !this.is(name, 'Prop', 'ObjectLink', 'Link')) Reflect.set(this.view, name, value);
    }
    for (const [name, { watch }] of this.fields) {
      if (!watch) continue;
      const { watchers } = this.variables.get(name)!;
      const watcher = (): void => Reflect.get(this.view, watch).call(this.view, name);
      watchers.add(watcher);
      this.cleanUps.push(() => watchers.delete(watcher));
    }
  }

  /** A @State or a plain field keeps what it was first given. */
  update(given: Arguments): void {
    for (const [name, value] of Object.entries(given)) {
      if (this.is(name, 'Prop', 'ObjectLink')) this.variables.get(name)!.receive(value);
    }
  }

  private is(name: string, ...kinds: string[]): boolean {
    return kinds.some((kind) => this.fields.get(name)?.kinds.has(kind));
  }
}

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

abstract class ViewV1 extends View {
  constructor(setup: Setup) {
    super(setup, InnerV1);
  }
}

abstract class ViewV2 extends View {
  constructor(setup: Setup) {
    super(setup, InnerV2);
  }
}

function fieldOf(prototype: object, name: string): Field {
  if (!declaredFields.has(prototype)) declaredFields.set(prototype, new Map());
  const fields = declaredFields.get(prototype)!;
  if (!fields.has(name)) fields.set(name, { kinds: new Set() });
  return fields.get(name)!;
}

type FieldDecorator = (prototype: object, name: string) => void;

function marker(kind: string): FieldDecorator {
  return (prototype, name) => void fieldOf(prototype, name).kinds.add(kind);
}

function variable(kind: string, alias?: string): FieldDecorator {
  return (prototype, name) => {
    Object.assign(fieldOf(prototype, name), { alias }).kinds.add(kind);
    Object.defineProperty(prototype, name, {
      get(this: View): unknown {
        return this[INNER].read(name);
      },
      set(this: View, value: unknown): void {
        this[INNER].write(name, value);
      },
    });
  };
}

/** Usable bare, and with an alias. */
function aliased(kind: string): (first?: object | string, name?: string) => FieldDecorator | void {
  return (first, name) => (typeof first === 'object' ? variable(kind)(first, name!) : variable(kind, first));
}

export const VIEW_GLOBALS = {
  ViewV1,
  ViewV2,
  ...Object.fromEntries(
    ['State', 'Prop', 'Link', 'ObjectLink', 'Local', 'Param'].map((kind) => [kind, variable(kind)]),
  ),
  ...Object.fromEntries(['Provide', 'Consume', 'Provider', 'Consumer'].map((kind) => [kind, aliased(kind)])),
  ...Object.fromEntries(['Once', 'Event', 'BuilderParam', 'Require'].map((kind) => [kind, marker(kind)])),
  Watch:
    (method: string): FieldDecorator =>
    (prototype, name) =>
      void (fieldOf(prototype, name).watch = method),
};
