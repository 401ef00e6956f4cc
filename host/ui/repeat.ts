import { UnsupportedError } from '../kits/strict';
import { recordRead, reportWrite } from '../state/reaction';
import { buildInto, mount } from './build';
import type { KeyMaker } from './forEach';
import { LazyLoop, type Row } from './lazyLoop';
import { type ElementNode, type LazyRows, UiNode } from './node';
import type { Call } from './render';
import type { View } from './view/View';
import { ViewV2 } from './view/ViewV2';

/** What `each` is given. A node that reads it follows it, but a @Builder that was given `item` alone does not. */
class RepeatItem {
  constructor(private readonly held: { item: unknown; index: number }) {}

  get item(): unknown {
    recordRead(this, 'item');
    return this.held.item;
  }

  get index(): number {
    recordRead(this, 'index');
    return this.held.index;
  }

  update(item: unknown, index: number): void {
    const before = { ...this.held };
    Object.assign(this.held, { item, index });
    if (item !== before.item) reportWrite(this, 'item');
    if (index !== before.index) reportWrite(this, 'index');
  }
}

interface RepeatRow extends Row {
  given: RepeatItem;
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function defaultKey(item: unknown, index: number): string {
  if (typeof item !== 'object' || item === null) return `${index}__${JSON.stringify(item)}`;
  if (!identities.has(item)) identities.set(item, ++lastIdentity);
  return `${index}__${identities.get(item)}`;
}

/** A row whose key has gone is not built again, but given another item: its components stay, with their own state. */
export class Repeat extends LazyLoop<RepeatRow> {
  private data: unknown[] = [];
  private keys: string[] = [];
  private build!: (given: RepeatItem) => void;
  private lazy = false;
  /** The rows of a lazy Repeat that have left the view. */
  private spares: RepeatRow[] = [];

  mount(owner: View | undefined, readCall: () => Call): void {
    this.onDispose(() => this.spares.forEach(({ node }) => node.dispose()));
    mount(this, owner, 'Repeat', () => this.read(readCall(), owner), () => {
      this.dataChanged();
      if (!this.lazy) this.show(0, this.count());
    });
  }

  override parts(): (ElementNode | LazyRows)[] {
    return this.lazy ? super.parts() : UiNode.prototype.parts.call(this);
  }

  override elements(): HTMLElement[] {
    return this.lazy ? super.elements() : UiNode.prototype.elements.call(this);
  }

  private read({ args, attributes }: Call, owner: View | undefined): void {
    const unknown = [...attributes.keys()].find((name) => !['each', 'key', 'virtualScroll'].includes(name));
    if (unknown) throw new UnsupportedError(`The attribute Repeat.${unknown}`);
    if (!attributes.has('each')) throw new Error('A Repeat needs each()');
    this.build = attributes.get('each')![0] as Repeat['build'];
    this.lazy = attributes.has('virtualScroll');
    if (this.lazy && !(owner instanceof ViewV2)) throw new Error('Repeat.virtualScroll works only in a @ComponentV2');
    this.data = [...args[0] as unknown[] ?? []];
    this.keys = this.data.map(attributes.get('key')?.[0] as KeyMaker ?? defaultKey);
    // Unlike ForEach, it drops no row for a duplicate key.
    if (new Set(this.keys).size < this.keys.length) this.keys = this.data.map(defaultKey);
  }

  protected readCount(): number {
    return this.data.length;
  }

  protected buildRows(first: number, end: number): void {
    const wanted = new Set(this.keys.slice(first, end));
    const old = [...this.spares, ...this.rows.values()];
    const kept = new Map(old.map((row) => [row.key, row]));
    const spares = old.filter(({ key }) => !wanted.has(key));
    this.rows = new Map();
    for (let index = first; index < end; index++) {
      const [key, item] = [this.keys[index], this.data[index]];
      const same = kept.get(key);
      const row = same ?? spares.pop() ?? this.newRow(item, index);
      // Unless it is lazy, an unchanged key keeps the old item, as in ForEach.
      row.given.update(same && !this.lazy ? same.given.item : item, index);
      this.rows.set(index, { ...row, key });
    }
    this.spares = this.lazy ? spares : [];
    this.children = this.children.filter((child) => !this.spares.some(({ node }) => node === child));
    this.replaceChildren([...this.rows.values()].map((row) => row.node));
  }

  private newRow(item: unknown, index: number): RepeatRow {
    const given = new RepeatItem({ item, index });
    return { key: '', given, node: buildInto(new UiNode(this), () => this.build(given)) };
  }
}
