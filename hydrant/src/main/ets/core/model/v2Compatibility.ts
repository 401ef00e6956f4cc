// `UIUtils.enableV2Compatibility` (API 19) marks a V1 object so that V2 observes it too, and does the same to the V1
// objects in its fields, now and at each later write. But it stops at a plain array, such as the rows of a list, and
// it follows models that refer to each other until the stack overflows. So Hydrant sets that mark on models itself.
import { type Dict, isObject, isPlain } from '../json/values';
import { isBuiltIn, isCollection } from './collections';
import { targetOf } from './plan/unwrap';

type Marked = Record<symbol, unknown>;

/** The key of the mark. Unknown until the app has used it on a query. */
let mark: symbol | undefined;

function mayBeObserved(value: unknown): value is Dict {
  return isObject(value) && !isPlain(value) && !(value instanceof Date) && !ArrayBuffer.isView(value);
}

export function isSeenByV2(object: object): boolean {
  return mark !== undefined && (object as Marked)[mark] === true;
}

/** Marks values that are about to be written into a marked object. Close it when they have been written. */
export class V2Handover {
  private readonly concealed: [Dict, string][] = [];

  add(value: unknown): void {
    this.markAll(value);
    this.conceal(value);
  }

  close(): void {
    this.concealed.splice(0).forEach(([target, key]) => Reflect.defineProperty(target, key, { enumerable: true }));
  }

  private markAll(root: unknown): void {
    const waiting = [root];
    const seen = new Set<object>();
    while (waiting.length > 0) {
      const value = waiting.pop();
      if (!mayBeObserved(value) || seen.has(value) || isSeenByV2(value)) {
        continue;
      }
      seen.add(value);
      if (isCollection(value)) {
        (value as unknown[]).forEach((item) => waiting.push(item));
        if (!isBuiltIn(value)) {
          Reflect.set(value, mark as symbol, true);
        }
      } else if (targetOf(value) !== value) {
        Reflect.set(value, mark as symbol, true);
        Object.values(targetOf(value)).forEach((item) => waiting.push(item));
      }
    }
  }

  /** ArkUI follows the enumerable fields of what is written. For that moment, a model has none that lead to another. */
  private conceal(value: unknown): void {
    if (!mayBeObserved(value) || isBuiltIn(value)) {
      return;
    }
    if (isCollection(value)) {
      (value as unknown[]).forEach((item) => this.conceal(item));
      return;
    }
    const target = targetOf(value);
    for (const key of Object.keys(target)) {
      if (mayBeObserved(target[key]) && isSeenByV2(target[key] as object)) {
        Reflect.defineProperty(target, key, { enumerable: false });
        this.concealed.push([target, key]);
      }
    }
  }
}

/** Runs `write`, which puts `value` into `holder`. If V2 observes the holder, it then observes the value too. */
export function handOver(holder: object, value: unknown, write: () => void): void {
  const handover = isSeenByV2(holder) ? new V2Handover() : undefined;
  handover?.add(value);
  try {
    write();
  } finally {
    handover?.close();
  }
}

/**
 * A value for a field of a V1 query, which notices when the query is marked, and then marks the query's `data`.
 *
 * @param query The object behind the query's Proxy, while it is constructed. Its class is yet to set `data`.
 * @param observed Any instance of an @Observed class.
 */
export function v2Sensor(query: { data: unknown }, observed: object): object {
  // ArkUI visits fields in the order of their making, and must come to the sensor first.
  delete query.data;
  const set = (target: object, key: string | symbol, value: unknown): boolean => {
    if (typeof key === 'symbol' && value === true) {
      mark = key;
      const handover = new V2Handover();
      handover.add(query.data);
      void Promise.resolve().then(() => handover.close());
    }
    return Reflect.set(target, key, value);
  };
  return new Proxy(observed, { set });
}
