import { buildInto, mount } from './build';
import { UiNode } from './node';
import { type Call, LoopNode } from './render';

export type ItemBuilder = (item: unknown, index: number) => void;
export type KeyMaker = (item: unknown, index: number) => string;

/** An item is built when its key is new. An unchanged key keeps the old item, whatever the array now holds. */
export class ForEach extends LoopNode {
  private rows = new Map<string, UiNode>();

  mount(owner: object | undefined, readCall: () => Call): void {
    mount(this, owner, 'ForEach', () => {
      const [items, build, makeKey] = readCall().args as [unknown[], ItemBuilder, KeyMaker?];
      const keyOf: KeyMaker = !makeKey ? (item, index) => `${index}__${JSON.stringify(item)}`
        : build.length > 1 && makeKey.length < 2 ? (item, index) => `${index}_${makeKey(item, index)}` : makeKey;
      return { build, entries: items.map((item, index) => ({ item, key: keyOf(item, index) })) };
    }, ({ build, entries }) => {
      const rows = new Map<string, UiNode>();
      entries.forEach(({ item, key }, index) => {
        if (rows.has(key)) console.error(`ForEach has the key ${key} twice, so a row is dropped`);
        else rows.set(key, this.rows.get(key) ?? buildInto(new UiNode(this), () => build(item, index)));
      });
      this.rows = rows;
      this.replaceChildren([...rows.values()]);
    });
  }
}
