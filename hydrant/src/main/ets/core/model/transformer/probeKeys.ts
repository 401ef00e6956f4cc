// class-transformer does not export what its decorators record. This file and probeType.ts learn it once for each
// class, by showing its public functions a stand-in and watching what they do with it. No @Transform runs meanwhile.
import 'reflect-metadata';
import { classToPlainFromExist, type ClassTransformOptions, plainToClassFromExist } from 'class-transformer';
import type { ModelClass } from '../types';
import { withKeys } from './standIns';

/** What @Expose and @Exclude say about one property. */
export interface Exposure {
  key: string;
  readable: boolean;
  writable: boolean;
  /** Its @Transform runs even when the JSON lacks the key. */
  exposed: boolean;
}

const UNKNOWN_KEY = '\0';

/** Pairs of the key that class-transformer reads and the key that it is about to write. */
function watch(Model: object, keys: string[], toClass: boolean, options: ClassTransformOptions): Map<string, string> {
  const pairs = new Map<string, string>();
  let reading = '';
  // Every value is the stand-in itself, which the circular check then skips. It passes for an array so that no
  // discriminator is looked up.
  const input: object = withKeys(keys, {
    getPrototypeOf: () => Array.prototype,
    get: (_, key) => (key === 'constructor' ? Model : typeof key === 'symbol' ? undefined : input),
  });
  const prototype = new Proxy({}, {
    getOwnPropertyDescriptor: (_, key) => void pairs.set(reading, String(key)),
  });
  const output = new Proxy({}, {
    get: (_, key) => {
      if (key === 'constructor') {
        return { prototype };
      }
      // A device hands a trap a key such as '2024' as a number.
      reading = String(key);
      return undefined;
    },
  });
  const circular = { ...options, enableCircularCheck: true };
  if (toClass) {
    plainToClassFromExist(output, input, circular);
  } else {
    classToPlainFromExist(input, output, circular);
  }
  return pairs;
}

/** @Exclude() below @Observed or @ObservedV2 marks the class that they wrap, where class-transformer misses it. */
function strategyOf(Model: ModelClass<object>): ClassTransformOptions {
  const Base = Object.getPrototypeOf(Model);
  const wraps = Base.prototype !== undefined && ['', 'ObservedClass', Base.name].includes(Model.name);
  return wraps && !watch(Base, [UNKNOWN_KEY], true, {}).has(UNKNOWN_KEY) ? { strategy: 'excludeAll' } : {};
}

export class KeyProbe {
  /** False when @Exclude() on the class shuts out every key that is not exposed. */
  readonly open: boolean;
  private readonly options: ClassTransformOptions;
  private readonly exposedIn: Map<string, string>;
  private readonly exposedOut: Map<string, string>;

  constructor(private readonly Model: ModelClass<object>) {
    this.options = strategyOf(Model);
    this.open = watch(Model, [UNKNOWN_KEY], true, this.options).has(UNKNOWN_KEY);
    this.exposedIn = watch(Model, [], true, this.options);
    this.exposedOut = watch(Model, [], false, this.options);
  }

  /** Also those that have no default, and getters. */
  exposedProperties(): string[] {
    return [...this.exposedIn.values(), ...this.exposedOut.keys()];
  }

  exposureOf(property: string): Exposure {
    const inward = watch(this.Model, property === '' ? [''] : ['', property], true, this.options);
    const outward = watch(this.Model, [property], false, this.options);
    const named = [...this.exposedIn].find(([key, target]) => target === property && key !== property)?.[0];
    // On the way out class-transformer ignores an empty name; on the way in it skips these two.
    const key = inward.get('') === property ? '' : outward.get(property) ?? named ?? property;
    const skipped = key === '__proto__' || key === 'constructor';
    const exposed = skipped || this.exposedIn.has(key === '' ? property : key);
    const readable = key === property ? inward.has(key) : exposed || inward.has(property);
    return { key, readable, writable: outward.has(property), exposed };
  }
}
