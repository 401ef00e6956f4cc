import { UnsupportedError } from '../kits/strict';
import { createElement } from './screen';
import type { View } from './view/View';

/** What a List, Grid or WaterFlow needs of a LazyForEach or a lazy Repeat. */
export interface LazyRows {
  /** In a List, they take the room of the rows before and after those that are built. */
  readonly spacers: HTMLElement[];
  count(): number;
  /** The row's node, if it is built. */
  item(index: number): ElementNode | undefined;
  /** As it was last measured, or else an estimate. */
  heightOf(index: number): number;
  measured(index: number, height: number): void;
  /** Builds the rows from `first` up to `end`, and lets the others go. Returns whether anything changed. */
  show(first: number, end: number): boolean;
}

let lastId = 0;

/** A part of the UI tree. `if`, ForEach and custom components have no element: theirs are their children's. */
export class UiNode {
  readonly uniqueId: number = ++lastId;
  children: UiNode[] = [];
  /** Set where the node is a custom component. */
  view?: View;
  /** Set on the top of a tree that stands outside the layout of this node, such as a sheet. */
  owner?: UiNode;
  disposed = false;
  private readonly cleanUps: (() => void)[] = [];

  /** `parent` changes only for a @Reusable component. */
  constructor(public parent?: UiNode) {}

  /** The nearest ancestor that has an element. */
  get container(): ElementNode | undefined {
    return this.parent instanceof ElementNode ? this.parent : this.parent?.container;
  }

  elements(): HTMLElement[] {
    return this.children.flatMap((child) => child.elements());
  }

  /** The nearest descendants that have an element. */
  items(): ElementNode[] {
    return this.children.flatMap((child) => child instanceof ElementNode ? [child] : child.items());
  }

  /** Like `items`, but a lazy loop stands for its rows, built or not. */
  parts(): (ElementNode | LazyRows)[] {
    return this.children.flatMap((child) => child instanceof ElementNode ? [child] : child.parts());
  }

  /** Itself and all above it, nearest first. */
  lineage(): UiNode[] {
    return [this, ...(this.parent ?? this.owner)?.lineage() ?? []];
  }

  /** Itself and all below it, parents first. */
  subtree(): UiNode[] {
    return [this, ...this.children.flatMap((child) => child.subtree())];
  }

  onDispose(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  dispose(): void {
    this.disposed = true;
    this.cleanUps.forEach((cleanUp) => cleanUp());
    this.children.forEach((child) => child.dispose());
  }

  /** Disposes of the children that `children` leaves out, and brings the DOM into line. */
  replaceChildren(children: UiNode[]): void {
    const kept = new Set(children);
    const gone = this.children.filter((child) => !kept.has(child));
    this.children = children;
    gone.forEach((child) => child.dispose());
    (this instanceof ElementNode ? this : this.container)?.placeChildren();
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each attribute declares its own arguments
export type Attribute<N extends ElementNode = ElementNode> = (node: N, ...args: any[]) => void;
export type Attributes<N extends ElementNode = ElementNode> = Record<string, Attribute<N>>;

const nodes = new WeakMap<Element, ElementNode>();

/** The node that `element` is, or is a part of. */
export function nodeOf(element: Element | null): ElementNode | undefined {
  return element ? nodes.get(element) ?? nodeOf(element.parentElement) : undefined;
}

/** A built-in component. A subclass lists its own attributes in `attributes` and takes its arguments in `update`. */
export class ElementNode extends UiNode {
  static attributes: Attributes<never> = {};
  /** The keys that an object among its arguments may have. */
  static options: string[] = [];
  /** The attributes whose default the host lacks, each with the one value that it has. */
  static required: Record<string, boolean | string> = {};

  readonly element: HTMLElement;
  /** Where children go. */
  content: HTMLElement;
  /** The arguments of each attribute, as of the last draw. */
  values = new Map<string, unknown[]>();
  private readonly placed = new Set<HTMLElement>();

  constructor(readonly name: string, parent?: UiNode, tag: keyof HTMLElementTagNameMap = 'div') {
    super(parent);
    this.content = this.element = createElement(tag, `ark ${name}`);
    nodes.set(this.element, this);
  }

  override elements(): HTMLElement[] {
    return [this.element];
  }

  /** Runs on each draw with the call's arguments, after the attributes. */
  update(...args: unknown[]): void {
    if (args.length > 0) throw new UnsupportedError(`An argument to ${this.name}`);
  }

  /** Runs once. A component that builds its children late keeps `build` for then. */
  buildChildren(build: () => void): void {
    build();
  }

  /** The first argument of an attribute. */
  value<T>(attribute: string): T | undefined {
    return this.values.get(attribute)?.[0] as T | undefined;
  }

  /** Calls the handler given to an event attribute such as `onChange`. */
  emit(event: string, ...args: unknown[]): unknown {
    return this.value<(...all: unknown[]) => unknown>(event)?.(...args);
  }

  /** Moves only what is out of place, since moving an element costs it its focus and scroll position. */
  placeChildren(): void {
    const wanted = new Set(super.elements());
    for (const element of this.placed) {
      if (!wanted.has(element) && this.placed.delete(element)) element.remove();
    }
    let previous: HTMLElement | undefined;
    for (const element of wanted) {
      if (!previous && !this.placed.has(element)) this.content.prepend(element);
      else if (previous && previous.nextSibling !== element) previous.after(element);
      this.placed.add(previous = element);
    }
    this.measureFill();
  }

  /**
   * In ArkUI, a child that takes a percentage or a weight makes a parent without a size grow to the space on offer.
   * In CSS, that parent would shrink, so it is marked, and so on upwards.
   */
  measureFill(): void {
    let changed = false;
    for (const [axis, size, along] of [['x', 'width', 'Row'], ['y', 'height', 'Column']] as const) {
      const fills = !this.element.style[size] && this.items().some(({ element, name, values }) =>
        !values.has('position') && (element.style[size] === '100%' || element.classList.contains(`fill-${axis}`) ||
          (this.name === along && (values.has('layoutWeight') || (name === 'Blank' && axis === 'x')))));
      const wanted = !this.element.style[size] && (fills || this.fillsByDefault(axis)) && !this.isWeighted(along);
      changed ||= wanted !== this.element.classList.contains(`fill-${axis}`);
      this.element.classList.toggle(`fill-${axis}`, wanted);
    }
    if (changed && this.element.parentElement) this.container?.measureFill();
  }

  /** Whether the component takes all the space on offer when it is given no size. */
  protected fillsByDefault(_axis: 'x' | 'y'): boolean {
    return false;
  }

  private isWeighted(containerName: string): boolean {
    return this.values.has('layoutWeight') && this.container?.name === containerName;
  }
}
