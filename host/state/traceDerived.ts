// @Computed and @Monitor, for V2 classes and components alike.
import { Reaction, recordRead, reportWrite } from './reaction';
import { readCollection } from './traceCollections';

interface MonitoredValue {
  path: string;
  before: unknown;
  now: unknown;
}

interface Change {
  dirty: string[];
  value(path?: string): MonitoredValue | undefined;
}

interface Declared {
  computeds: Map<string, () => unknown>;
  monitors: Map<string, (change: Change) => void>;
}

const declared = new WeakMap<object, Declared>();

function declaredOn(prototype: object): Declared {
  if (!declared.has(prototype)) declared.set(prototype, { computeds: new Map(), monitors: new Map() });
  return declared.get(prototype)!;
}

export function Computed(prototype: object, property: string, descriptor: PropertyDescriptor): void {
  declaredOn(prototype).computeds.set(property, descriptor.get!);
}

export function Monitor(...paths: string[]): (prototype: object, name: string, method: PropertyDescriptor) => void {
  return (prototype, _name, method) => void declaredOn(prototype).monitors.set(paths.join(' '), method.value);
}

export function hasDerived(prototype: object): boolean {
  return declared.has(prototype);
}

/** Starts what `prototype` declares, on one instance. */
export function startDerived(instance: object, prototype: object): Reaction[] {
  const { computeds, monitors } = declaredOn(prototype);
  return [
    ...[...computeds].map(([property, getter]) => startComputed(instance, property, getter)),
    ...[...monitors].map(([paths, callback]) => startMonitor(instance, paths, callback)),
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
  Reflect.defineProperty(instance, property, {
    enumerable: true,
    get(): unknown {
      recordRead(instance, property);
      return readCollection(instance, cache);
    },
  });
  Reflect.set(instance, cache, reaction.record(() => getter.call(instance)));
  return reaction;
}

function startMonitor(instance: object, paths: string, callback: (change: Change) => void): Reaction {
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

/** A path that no longer exists keeps its last value. */
function follow(instance: object, value: MonitoredValue): void {
  let found: unknown = instance;
  for (const key of value.path.split('.')) {
    if (typeof found !== 'object' || !Reflect.has(found as object, key)) return;
    found = Reflect.get(found as object, key);
  }
  value.now = found;
}
