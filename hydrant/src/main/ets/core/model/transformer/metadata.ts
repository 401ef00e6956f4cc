// class-transformer does not export what its decorators record, and an import of one of its files may give a second
// copy under ohpm. But each decorator asks one Map whether it knows the class, which shows us that Map.
import 'reflect-metadata';
import {
  Exclude, type ExcludeMetadata, Expose, type ExposeMetadata, Transform, type TransformMetadata, Type,
  type TypeMetadata,
} from 'class-transformer';
import { type Dict, own } from '../../json/values';
import type { FieldDecorator } from '../../rules/rule';
import { warnOnce } from '../../warn';
import type { Choice, ClassMetadata, FieldMetadata, Named } from '../plan/types';
import type { ModelClass } from '../types';
import { probedMetadata } from './fallback';

type Registry<T> = Map<object, Map<string | undefined, T>>;

interface Directions {
  options?: { toClassOnly?: boolean; toPlainOnly?: boolean; groups?: string[] };
}

/** The Map in which a decorator keeps its records, if it then holds one that `fits`. */
function registryOf<T>(decorate: FieldDecorator, fits: (record: T) => boolean): Registry<T> {
  class Probe {}
  const { has } = Map.prototype;
  const asked: Registry<T>[] = [];
  Map.prototype.has = function (this: Registry<T>, key: object): boolean {
    asked.push(this);
    return has.call(this, key);
  };
  try {
    decorate(Probe.prototype, 'probe');
  } finally {
    Map.prototype.has = has;
  }
  const registry = asked.find((map) => map.has(Probe));
  if (registry === undefined || !fits(registry.get(Probe)?.get('probe') as T)) {
    throw new TypeError('This class-transformer keeps its records in another way');
  }
  return registry;
}

interface Registries {
  exposes: Registry<ExposeMetadata>;
  excludes: Registry<ExcludeMetadata>;
  transforms: Registry<TransformMetadata[]>;
  types: Registry<TypeMetadata>;
}

function findRegistries(): Registries | undefined {
  const mark = (): DateConstructor => Date;
  try {
    return {
      exposes: registryOf<ExposeMetadata>(Expose({ name: 'key' }), (record) => record.options.name === 'key'),
      excludes: registryOf<ExcludeMetadata>(Exclude({ toPlainOnly: true }), (record) => !applies(record, false)),
      transforms: registryOf<TransformMetadata[]>(Transform(mark), (records) => records[0].transformFn === mark),
      types: registryOf<TypeMetadata>(Type(mark), (record) => record.typeFunction === mark),
    };
  } catch {
    return undefined;
  }
}

function applies({ options }: Directions, outward: boolean): boolean {
  const only = outward ? options?.toPlainOnly : options?.toClassOnly;
  const otherOnly = outward ? options?.toClassOnly : options?.toPlainOnly;
  return !options?.groups?.length && (only === true || otherOnly !== true);
}

const registries = findRegistries();

/** The class that a @Type names, or a way to choose one for each JSON object. */
function typeOf({ typeFunction, reflectedType, options, propertyName: property }: TypeMetadata): Named {
  const ask = (parent: Dict): ModelClass<object> =>
    (typeFunction ? typeFunction({ newObject: {}, object: parent, property }) : reflectedType) as ModelClass<object>;
  const Model = typeFunction?.length ? undefined : ask({});
  const { property: tag, subTypes } = options.discriminator ?? {};
  if (tag === undefined || subTypes === undefined) {
    const pick: Choice['pick'] = (_, parent) => ask(parent);
    return Model ?? (typeFunction?.length ? { Model, plan: undefined, pick } : undefined);
  }
  return {
    Model,
    plan: undefined,
    pick: (json, parent) => subTypes.find(({ name }) => name === own(json, tag))?.value ?? ask(parent),
    tag,
    keepsTag: options.keepDiscriminatorProperty === true,
    tagFor: (model) => subTypes.find(({ value }) => value === model.constructor)?.name,
  };
}

/** The class, and each one that it only wraps: @Observed, @ObservedV2 and `genericOf` all make a subclass. */
function wrapped(Model: ModelClass<object>): ModelClass<object>[] {
  const Base = Object.getPrototypeOf(Model);
  const wraps = Base.prototype !== undefined && ['', 'ObservedClass', Base.name].includes(Model.name);
  return wraps ? [Model, ...wrapped(Base)] : [Model];
}

export function metadataOf(Model: ModelClass<object>): ClassMetadata {
  if (registries === undefined) {
    warnOnce(metadataOf, 'version', "class-transformer's records cannot be read, so every field goes through " +
      'plainToClass. That is slow, and the store does not follow models under @Type. Use class-transformer 0.5.1.');
    return probedMetadata(Model, wrapped(Model));
  }
  const { exposes, excludes, transforms, types } = registries;
  const lineage: object[] = [];
  for (let Class = Model; Class.prototype !== undefined; Class = Object.getPrototypeOf(Class)) {
    lineage.push(Class);
  }
  /** The nearest first. */
  const recordsOf = <T>(registry: Registry<T>, property: string): T[] =>
    lineage.map((Class) => registry.get(Class)?.get(property)).filter((record) => record !== undefined) as T[];
  const closed = wrapped(Model)
    .some((Class) => excludes.get(Class)?.has(undefined) && !exposes.get(Class)?.has(undefined));

  const properties: string[] = [];
  for (const registry of [exposes, types, transforms, excludes] as Registry<unknown>[]) {
    for (const Class of [...lineage].reverse()) {
      registry.get(Class)?.forEach((_, property) => property === undefined || properties.push(property));
    }
  }
  const field = (property: string): FieldMetadata => {
    const exposures = recordsOf(exposes, property);
    const exposed = (outward: boolean): boolean => exposures.some((record) => applies(record, outward));
    const passes = (outward: boolean): boolean => (!closed || exposed(outward)) &&
      !exposures[0]?.options.groups?.length &&
      !recordsOf(excludes, property).some((record) => applies(record, outward));
    const transformed = (outward: boolean): boolean =>
      recordsOf(transforms, property).some((records) => records.some((record) => applies(record, outward)));
    const type = recordsOf(types, property)[0];
    return {
      key: exposures[0]?.options.name,
      readable: passes(false),
      writable: passes(true),
      exposed: exposed(false),
      transformsIn: transformed(false),
      transformsOut: transformed(true),
      type: type && typeOf(type),
      typeKnown: true,
    };
  };
  return { properties, field };
}
