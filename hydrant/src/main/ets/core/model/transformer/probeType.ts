import 'reflect-metadata';
import { instanceToPlain, plainToClass } from 'class-transformer';
import { type Dict, own } from '../../json/values';
import type { ModelClass } from '../types';
import { standInFor, withKeys } from './standIns';

/** The class that a model field holds, which may depend on the JSON. */
export interface Choice {
  classFor(value: Dict, parent: Dict): ModelClass<object>;
  /** The key of a discriminator. */
  tag?: string;
  keepsTag?: boolean;
  /** The discriminator's value for a model. */
  tagFor?(model: object): unknown;
  /** The class depends on more than the value, so the same value may not give the same model again. */
  readsParent?: boolean;
}

interface Finding {
  type?: object;
  tag?: string;
  dropsTag?: boolean;
  readsJson?: boolean;
}

const STOP = new Error('The probe has its answer');
const PROBE_KEY = '\0';
const BY_HINT = new Map<string, object>([['string', String], ['number', Number], ['default', Date]]);
const PROTOCOL_KEYS = ['then', 'constructor', PROBE_KEY];

function probe(StandIn: ModelClass<object>, property: string, value: Dict, parent: Dict): Finding {
  const finding: Finding = {};
  const stop = (type: object | undefined): never => {
    finding.type = type;
    throw STOP;
  };
  const read = (json: Dict, key: string | symbol): unknown => {
    if (typeof key === 'symbol' || PROTOCOL_KEYS.includes(key)) {
      return undefined;
    }
    finding.readsJson ||= key !== finding.tag;
    return own(json, key);
  };
  const valueSpy = withKeys([PROBE_KEY], {
    get: (_, key) => (key === Symbol.toPrimitive ? (hint: string) => stop(BY_HINT.get(hint)) : read(value, key)),
    has: (_, key) => (finding.tag = key as string) !== undefined,
    deleteProperty: () => (finding.dropsTag = true),
  });
  const parentSpy = withKeys([property], { get: (_, key) => (key === property ? valueSpy : read(parent, key)) });

  // For a key without @Type, class-transformer asks reflect-metadata, and in asking names the class that it is
  // building. Waiting for its result instead would show only what a @Transform left of it.
  const getMetadata = Reflect.getMetadata;
  Reflect.getMetadata = (_key: unknown, prototype: object): never =>
    stop(prototype === StandIn.prototype ? undefined : prototype.constructor);
  try {
    const options = { enableImplicitConversion: true, ignoreDecorators: true };
    const result = (plainToClass(StandIn, parentSpy, options) as Dict)[property];
    finding.type = (result as object | undefined)?.constructor;
  } catch {
    // Either STOP, or the app's own function could not use the stand-in.
  } finally {
    Reflect.getMetadata = getMetadata;
  }
  return finding;
}

function probeTag(StandIn: ModelClass<object>, property: string, model: object): unknown {
  let tag: unknown;
  const value = new Proxy({ constructor: model.constructor }, {
    set: (_, _key, name) => {
      tag = name;
      throw STOP;
    },
  });
  try {
    const parent = Object.defineProperty({ [property]: value }, 'constructor', { value: StandIn });
    instanceToPlain(parent, { ignoreDecorators: true });
  } catch {
    // Either STOP, or the class is not among the subtypes.
  }
  return tag;
}

/** What class-transformer's @Type says about a property: one class, a choice of classes, or nothing. */
export function probeType(Model: ModelClass<object>, property: string): ModelClass<object> | Choice | undefined {
  const StandIn = standInFor(Model, () => ({}));
  const first = probe(StandIn, property, {}, {});
  const tag = first.tag;
  if (tag === undefined && !first.readsJson) {
    return first.type as ModelClass<object> | undefined;
  }
  const subtypes = new Map<unknown, object>();
  const classFor = (value: Dict, parent: Dict): ModelClass<object> => {
    const name = tag === undefined ? undefined : own(value, tag);
    const type = subtypes.get(name) ?? probe(StandIn, property, value, parent).type ?? Object;
    // Only named subtypes are remembered, so that JSON cannot fill the cache.
    if (!first.readsJson && (name === undefined || type !== first.type)) {
      subtypes.set(name, type);
    }
    return type as ModelClass<object>;
  };
  const tagFor = (model: object): unknown => probeTag(StandIn, property, model);
  return { classFor, tag, keepsTag: !first.dropsTag, tagFor, readsParent: first.readsJson };
}
