import { strictKit } from '../kits/strict';
import { buildInto, mount } from './build';
import type { ItemBuilder, KeyMaker } from './forEach';
import { LazyLoop, type Row } from './lazyLoop';
import { UiNode } from './node';
import type { Call } from './render';

interface DataSource {
  totalCount(): number;
  getData(index: number): unknown;
  registerDataChangeListener(listener: object): void;
  unregisterDataChangeListener(listener: object): void;
}

/** Only the source's listener refreshes it. After that, a row whose key is unchanged keeps its old item. */
export class LazyForEach extends LazyLoop<Row> {
  private source!: DataSource;
  private build!: ItemBuilder;
  private makeKey: KeyMaker = (_item, index) => String(index);

  mount(owner: object | undefined, readCall: () => Call): void {
    mount(this, owner, 'LazyForEach', readCall, ({ args }) => {
      if (this.source) return;
      [this.source, this.build, this.makeKey = this.makeKey] = args as [DataSource, ItemBuilder, KeyMaker?];
      const changed = (): void => this.dataChanged();
      const counted = (count: number) => (index: number): void => {
        this.itemView?.rowsChanged(this, index, count);
        changed();
      };
      const listener = strictKit('DataChangeListener', {
        onDataReloaded: changed,
        onDataAdd: counted(1),
        onDataDelete: counted(-1),
        onDataChange: changed,
        onDataMove: changed,
      });
      this.source.registerDataChangeListener(listener);
      this.onDispose(() => this.source.unregisterDataChangeListener(listener));
      changed();
    });
  }

  protected readCount(): number {
    return this.source.totalCount();
  }

  protected buildRows(first: number, end: number): void {
    const byKey = new Map([...this.rows.values()].map((row) => [row.key, row]));
    const rows = new Map<number, Row>();
    for (let index = first; index < end; index++) {
      let row = this.stale ? undefined : this.rows.get(index);
      if (!row) {
        const item = this.source.getData(index);
        const key = this.makeKey(item, index);
        row = (this.stale && byKey.get(key)) || {
          key,
          node: buildInto(new UiNode(this), () => this.build(item, index)),
        };
        byKey.delete(key);
      }
      rows.set(index, row);
    }
    this.rows = rows;
    this.replaceChildren([...rows.values()].map((row) => row.node));
  }
}
