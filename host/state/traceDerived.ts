// @Computed and @Monitor, for V2 classes and components alike.
import { Reaction, recordRead, reportWrite } from './reaction';
import { readCollection } from './traceCollections';
import { isOldest } from './version';

interface MonitoredValue {
  path: string;
  before: unknown;
  now: unknown;
}

interface Change {
  dirty: string[];
  value(path?: string): MonitoredValue | undefined;
}

type Callback = (change: Change) => void;

const COMPUTEDS = '___comp_';
const MONITORS = '___watch_';

/** As on the device, the tables are on the prototype, under the class's name, and are found through the instance. */
function tableOf<T>(holder: object, prefix: string, className: string): Record<string, T> | undefined {
  return Reflect.get(holder, Symbol.for(prefix + className));
}

function declare(prototype: object, prefix: string, name: string, value: unknown): void {
  const className = prototype.constructor.name;
  Reflect.set(prototype, Symbol.for(prefix + className), { ...tableOf(prototype, prefix, className), [name]: value });
}

export function Computed(prototype: object, property: string, descriptor: PropertyDescriptor): void {
  declare(prototype, COMPUTEDS, property, descriptor.get);
}

export function Monitor(...paths: string[]): (prototype: object, name: string, method: PropertyDescriptor) => void {
  return (prototype, _name, method) => declare(prototype, MONITORS, paths.join(' '), method.value);
}

export function hasDerived(prototype: object): boolean {
  return [COMPUTEDS, MONITORS].some((prefix) => tableOf(prototype, prefix, prototype.constructor.name));
}

/** Starts what `prototype` declares, on one instance. */
export function startDerived(instance: object, prototype: object): Reaction[] {
  const className = prototype.constructor.name;
  const computeds = Object.entries(tableOf<() => unknown>(instance, COMPUTEDS, className) ?? {});
  const monitors = Object.entries(tableOf<Callback>(instance, MONITORS, className) ?? {});
  return [
    ...computeds.map(([property, getter]) => startComputed(instance, property, getter)),
    ...monitors.map(([paths, callback]) => startMonitor(instance, paths, callback)),
  ];
}

// The device leaves enumerable bookkeeping on the instance, which JSON.stringify and Object.keys then show.
function startComputed(instance: object, property: string, getter: () => unknown): Reaction {
  const cache = `___comp_cached_${property}`;
  const reaction = new Reaction('computed', () => {
    const value = reaction.record(() => getter.call(instance));
    if (Reflect.get(instance, cache) === value) return;
    Reflect.set(instance, cache, value);
    reportWrite(instance, property);
  });
  const refuse = (): never => {
    throw new Error(`@Computed ${property} is readonly, cannot set value for it`);
  };
  Reflect.defineProperty(instance, property, {
    enumerable: true,
    set: isOldest() ? undefined : refuse,
    get(): unknown {
      recordRead(instance, property);
      return readCollection(instance, cache);
    },
  });
  Reflect.set(instance, cache, reaction.record(() => getter.call(instance)));
  return reaction;
}

function startMonitor(instance: object, paths: string, callback: Callback): Reaction {
  const values: MonitoredValue[] = paths.split(/\s+/).map((path) => ({ path, before: undefined, now: undefined }));
  const read = (): void => reaction.record(() => values.forEach((value) => follow(instance, value)));
  const accept = (): void => values.forEach((value) => value.before = value.now);
  const reaction = new Reaction('monitor', () => {
    read();
    const dirty = values.filter((value) => value.before !== value.now);
    if (dirty.length === 0) return;
    try {
      callback.call(instance, {
        dirty: dirty.map((value) => value.path),
        value: (path) => path === undefined ? dirty[0] : values.find((value) => value.path === path),
      });
    } finally {
      accept();
    }
  });
  Reflect.set(instance, '___watch__obj_', { ...Reflect.get(instance, '___watch__obj_'), [paths]: reaction.id });
  read();
  accept();
  return reaction;
}

/** A path that no longer exists keeps its last value. On 5.0.0, one that leads through null throws. */
function follow(instance: object, value: MonitoredValue): void {
  let found: unknown = instance;
  for (const key of value.path.split('.')) {
    if (found === null && !isOldest()) return;
    if (typeof found !== 'object' || !Reflect.has(found as object, key)) return;
    found = Reflect.get(found as object, key);
  }
  value.now = found;
}
