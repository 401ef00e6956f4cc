import { type Dict, isObject } from '../../json/values';
import { same } from '../same';
import type { ModelClass } from '../types';
import { instancesIn, isEvaluated, silence } from './silence';

export const TRACE_PREFIX = '__ob_';
// @Trace keeps its values under the first prefix; @Track, @Computed and @Monitor use the second.
const FRAMEWORK_NAME = /^(?:__ob_|___)/;

function descriptorOf(object: object | null, property: string): PropertyDescriptor | undefined {
  if (object === null) {
    return undefined;
  }
  return Object.getOwnPropertyDescriptor(object, property) ?? descriptorOf(Object.getPrototypeOf(object), property);
}

/** What a new instance shows of its class. The compiler keeps no types, so there is nothing else to go by. */
export class Sample {
  /** ArkUI has getters or monitors to start on each instance, or on one of its defaults. */
  readonly evaluates: boolean;
  private readonly instance: Dict;
  /** The defaults that all instances have in common. They are the app's, and are left alone. */
  private readonly shared = new Set<object>();

  constructor(private readonly Model: ModelClass<object>) {
    this.instance = new Model() as Dict;
    const made = this.madeWith(this.instance);
    this.evaluates = made.some(isEvaluated);
    if (made.slice(1).some(isEvaluated)) {
      // Only a second instance tells a default that was made for this one from a constant.
      const second = new Model();
      this.madeWith(second).filter((part) => made.includes(part)).forEach((part) => this.shared.add(part));
      this.madeWith(second).forEach(silence);
    }
    this.madeWith(this.instance).forEach(silence);
  }

  /** A new instance or one of its defaults, and then the instances that were made for it. */
  madeWith(value: unknown): object[] {
    return [...instancesIn(value, this.shared)];
  }

  /** Those with a default or with @Trace. */
  properties(): string[] {
    const names: string[] = [];
    // for-in, because a @Trace field without a default exists only on the prototype.
    for (const key in this.instance) {
      const descriptor = descriptorOf(this.instance, key) as PropertyDescriptor;
      if (key.startsWith(TRACE_PREFIX) && key.slice(TRACE_PREFIX.length) in this.instance) {
        names.push(key.slice(TRACE_PREFIX.length));
      } else if (!FRAMEWORK_NAME.test(key) && 'value' in descriptor && typeof descriptor.value !== 'function') {
        names.push(key);
      }
    }
    return names;
  }

  slotOf(property: string): string {
    return TRACE_PREFIX + property in this.instance ? TRACE_PREFIX + property : property;
  }

  defaultOf(property: string): unknown {
    return this.isComputed(property) ? undefined : this.instance[this.slotOf(property)];
  }

  /** A method, or a getter without a setter. */
  isComputed(property: string): boolean {
    const descriptor = this.accessorOf(property);
    return descriptor === undefined ? typeof this.instance[property] === 'function' : descriptor.set === undefined;
  }

  /** Whether a key of JSON could run a setter of the app's. */
  hasSetters(): boolean {
    for (let holder = this.instance; holder !== null; holder = Object.getPrototypeOf(holder)) {
      const names = Object.getOwnPropertyNames(holder).filter((name) => name !== '__proto__');
      if (names.some((name) => this.slotOf(name) === name && this.accessorOf(name)?.set !== undefined)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a field of this name would be one of the platform's. */
  clashes(property: string): boolean {
    const inherited = property in Object.prototype &&
      descriptorOf(this.instance, property)?.value === (Object.prototype as Dict)[property];
    return inherited || FRAMEWORK_NAME.test(property) || property === 'constructor' || property === '__proto__';
  }

  /** Whether copying an undeclared key of this name would reach something that is not data. */
  isReserved(key: string): boolean {
    return FRAMEWORK_NAME.test(key) || key in Object.prototype ||
      (key in this.instance && this.accessorOf(key)?.set === undefined);
  }

  /** Whether the default is what `new Nested()` gives, and is in no other field. */
  isBlank(property: string, Nested: ModelClass<object>): boolean {
    const value = this.defaultOf(property);
    if (!isObject(value) || Object.getPrototypeOf(value) !== Nested.prototype) {
      return false;
    }
    const holders = Object.values(this.instance).filter((other) => other === value);
    return holders.length === 1 && same(value, sampleOf(Nested).instance);
  }

  /** V1 marks the instances of an @Observed class with a symbol. */
  isObservedV1(): boolean {
    return Object.getOwnPropertySymbols(this.instance).some((symbol) => /observed/i.test(symbol.toString()));
  }

  /** The class comes first: from 5.0.2, ArkUI gives an instance a setter for each @Computed, which throws. */
  private accessorOf(property: string): PropertyDescriptor | undefined {
    const descriptors = [descriptorOf(this.Model.prototype, property), descriptorOf(this.instance, property)];
    return descriptors.find((descriptor) => descriptor !== undefined && !('value' in descriptor));
  }
}

const samples = new Map<object, Sample>();

/** Its instance is the only one of the class that Hydrant always needs for itself. */
export function sampleOf(Model: ModelClass<object>): Sample {
  let sample = samples.get(Model);
  if (sample === undefined) {
    samples.set(Model, (sample = new Sample(Model)));
  }
  return sample;
}
