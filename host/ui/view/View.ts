// What a struct becomes: a class whose decorated fields are set up from the parent's arguments as they are assigned.
import type { UiNode } from '../node';

export type Arguments = Record<string, unknown>;
export type ViewClass = new (setup: Setup) => View;

export interface Setup {
  /** The component in whose `build` the call stands, even where a trailing closure draws it inside another. */
  parent?: View;
  given: Arguments;
  /** For each argument of the form `this.x`, the name `x`. */
  sources: Record<string, string>;
}

export interface Field {
  kinds: Set<string>;
  alias?: string;
  watch?: string;
}

/** By prototype, what the decorators have said. */
export const declaredFields = new WeakMap<object, Map<string, Field>>();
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
  aboutToRecycle?(): void;
  aboutToReuse?(given: Arguments): void;
  onDidBuild?(): void;
  onPageShow?(): void;
  onPageHide?(): void;
  onBackPress?(): boolean | void;
}

/** The state behind one component. */
export abstract class Inner {
  readonly fields: Map<string, Field>;
  readonly provided = new Map<string, string>();
  /** Where the component is in the tree. */
  node!: UiNode;
  /** The arguments of the last draw, if there was one after the first. */
  lastGiven?: Arguments;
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
