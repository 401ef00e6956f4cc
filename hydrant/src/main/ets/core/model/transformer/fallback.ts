// For a class-transformer whose records cannot be read. Its public functions still show which keys it maps to which
// properties. Any field may then have a @Type or a @Transform, so all of them go through plainToClass.
import { classToPlainFromExist, type ClassTransformOptions, plainToClassFromExist } from 'class-transformer';
import type { ClassMetadata, FieldMetadata } from '../plan/types';
import type { ModelClass } from '../types';
import { withKeys } from './Transformer';

/** Pairs of the key that class-transformer reads and the key that it is about to write. No @Transform runs. */
function watch(Model: object, keys: string[], toClass: boolean, options: ClassTransformOptions): Map<string, string> {
  const pairs = new Map<string, string>();
  let reading = '';
  // Every value is the input itself, which the circular check then skips. It passes for an array so that no
  // discriminator is looked up.
  const input: object = withKeys(keys, {
    getPrototypeOf: () => Array.prototype,
    get: (_, key) => (key === 'constructor' ? Model : typeof key === 'symbol' ? undefined : input),
  });
  const prototype = new Proxy({}, { getOwnPropertyDescriptor: (_, key) => void pairs.set(reading, String(key)) });
  const output = new Proxy({}, { get: (_, key) => (key === 'constructor' ? { prototype } : void (reading = String(key))) });
  if (toClass) {
    plainToClassFromExist(output, input, { ...options, enableCircularCheck: true });
  } else {
    classToPlainFromExist(input, output, { ...options, enableCircularCheck: true });
  }
  return pairs;
}

/** @param wrapped The class and those that it wraps, any of which may carry @Exclude(). */
export function probedMetadata(Model: ModelClass<object>, wrapped: object[]): ClassMetadata {
  const closed = wrapped.some((Class) => !watch(Class, ['\0'], true, {}).has('\0'));
  const options: ClassTransformOptions = closed ? { strategy: 'excludeAll' } : {};
  const exposed = watch(Model, [], true, options);
  const field = (property: string): FieldMetadata => {
    const written = watch(Model, [property], false, options).get(property);
    const key = [...exposed].find(([, target]) => target === property)?.[0];
    const name = key ?? written;
    return {
      key: name === property ? undefined : name,
      readable: watch(Model, [property], true, options).has(key ?? property),
      writable: written !== undefined,
      exposed: key !== undefined,
      transformsIn: true,
      transformsOut: true,
      type: undefined,
      typeKnown: false,
    };
  };
  return { properties: [...exposed.values(), ...watch(Model, [], false, options).keys()], field };
}
