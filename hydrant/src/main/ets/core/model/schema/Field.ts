import type { Rule, ScalarKind } from '../../rules/declarations';
import type { Choice } from '../transformer/probeType';
import type { Exposure } from '../transformer/probeKeys';
import type { ModelClass } from '../types';

export type FieldType =
  | { kind: ScalarKind }
  /** Any JSON value, or any JSON object. */
  | { kind: 'any' | 'object' }
  | { kind: 'model'; choice: Choice }
  | CollectionType
  /** An item, or arrays of it to any depth: without type metadata, `Cell[]` and `Cell[][]` look the same. */
  | { kind: 'oneOrMany'; item: FieldType };

export interface CollectionType {
  kind: 'list' | 'set' | 'map';
  item: FieldType;
  /** Array, Set, Map or a subclass. */
  Collection: ModelClass<object>;
}

export interface Field extends Exposure {
  property: string;
  /** Where the value lives. Reading a @Trace field through its getter would wrap each collection in a proxy. */
  slot: string;
  /** The name of the class, for messages. */
  owner: string;
  type: FieldType;
  /** Shortcuts into `type`, for a single value, a single value that needs no conversion, and a single model. */
  scalar: ScalarKind | undefined;
  primitive: ScalarKind | undefined;
  nested: Choice | undefined;
  rules: Rule[];
  /** All of the rules as one test. */
  accepts: Rule['test'] | undefined;
  optional: boolean;
  optionalItems: boolean;
  /** Every object inherits something under this key. */
  inherited: boolean;
  /** False for one of a flood of unknown keys, which is copied without class-transformer. */
  transformed: boolean;
  /** Its JSON value is `json[key]`, and reaches the instance as it is unless a @Transform changes it. */
  direct: boolean;
  /** From class-transformer's @Type, whose @Transform expects instances. */
  choice?: Choice;
  /** From class-transformer's @Type, which converts these itself, with loss. */
  cast?: object;
}
