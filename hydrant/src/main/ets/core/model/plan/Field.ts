import type { Dict } from '../../json/values';
import type { DateCodec, Rule, ScalarKind } from '../../rules/declarations';
import type { Transformer } from '../transformer/Transformer';
import type { ModelClass } from '../types';
import type { Plan } from './Plan';

/** The class that a field holds, which may depend on the JSON. */
export interface Choice {
  /** The class that the decorator names. Absent if only the JSON can tell. */
  Model: ModelClass<object> | undefined;
  /** Its plan, once that is known to be the plan of every value. */
  plan: Plan | undefined;
  /** From a @Type with a discriminator, or with a function that looks at the JSON. */
  pick?(json: Dict, parent: Dict): ModelClass<object>;
  /** The key of that discriminator. */
  tag?: string;
  keepsTag?: boolean;
  /** The discriminator's value for a model. */
  tagFor?(model: object): unknown;
}

export interface CollectionType {
  kind: 'list' | 'set' | 'map';
  item: FieldType;
  /** Array, Set, Map or a subclass. */
  Collection: ModelClass<object>;
}

export type FieldType =
  | { kind: ScalarKind }
  /** Any JSON value, or any JSON object. */
  | { kind: 'any' | 'object' }
  | { kind: 'model'; choice: Choice }
  | CollectionType
  /** An item, or arrays of it to any depth: without type metadata, `Cell[]` and `Cell[][]` look the same. */
  | { kind: 'oneOrMany'; item: FieldType };

/** One field of a class, bound to its key. It holds all that reading, checking and writing it need. */
export interface Field {
  property: string;
  key: string;
  /** Where the value lives: `__ob_name` for a @Trace field, whose getter would wrap each collection in a proxy. */
  slot: string;
  /** The class, and its name for messages. */
  Owner: ModelClass<object>;
  owner: string;
  /** False for a key that is only copied. */
  declared: boolean;
  readable: boolean;
  writable: boolean;
  /** A getter or a method, which holds no value. */
  computed: boolean;
  /** The default of the class's sample. It is to be looked at, and never handed out. */
  initial: unknown;
  /** Present if ArkUI would evaluate the default. It is to be given each default that a value replaces. */
  dropDefault: ((initial: unknown) => void) | undefined;

  type: FieldType;
  /** Where a JSON value of this `typeof` can go straight into the field. */
  primitive: ScalarKind | undefined;
  /** The type of a single value that may need converting. */
  scalar: ScalarKind | undefined;
  /** The class of the models in it, at whatever depth of collections. */
  choice: Choice | undefined;
  /** It takes a single model. */
  single: boolean;
  /** The default is an untouched instance of that model's class. Unless it is shared, it can be filled in place of another. */
  fillsDefault: boolean;
  dates: DateCodec | undefined;
  /** It takes any JSON, and nothing says that this is meant. */
  untyped: boolean;

  /** The rules for a reply, and those for a form, which include them. */
  rules: Rule[];
  formRules: Rule[];
  /** As one test, those that a value of the right type could still break. */
  accepts: Rule['test'] | undefined;
  /** A rule may look at other fields, so it waits until all are set. */
  checkedLast: boolean;
  optional: boolean;
  optionalItems: boolean;
  /** `[]` and `""` stand for `null`. */
  emptyIsNull: boolean;

  /** Present if class-transformer has work to do on this field. */
  transformer: Transformer | undefined;
  /** A function of the app's, which sees the whole JSON object, decides the value. */
  derived: boolean;
}
