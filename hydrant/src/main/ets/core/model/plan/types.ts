// A plan is made of fields, and a field that holds a model leads to another plan.
import type { Dict } from '../../json/values';
import type { DateCodec, Rule, ScalarKind } from '../../rules/declarations';
import type { ModelClass } from '../types';
import type { Sample } from './Sample';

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

/** What a decorator says that a field holds. */
export type Named = ModelClass<object> | Choice | undefined;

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

/** What class-transformer's decorators say about one property. */
export interface FieldMetadata {
  key: string | undefined;
  readable: boolean;
  writable: boolean;
  /** Its @Transform runs even when the JSON lacks the key. */
  exposed: boolean;
  transformsIn: boolean;
  transformsOut: boolean;
  type: Named;
  /** False if it may have a @Type that `type` does not show. */
  typeKnown: boolean;
}

export interface ClassMetadata {
  /** All that a decorator mentions. */
  properties: string[];
  field(property: string): FieldMetadata;
}

/** Has class-transformer apply the @Type and @Transform of one field. */
export interface Transformer {
  readonly metadata: FieldMetadata;
  /** Its @Type names a model, so a @Transform expects instances. */
  readonly showsModels: boolean;
  /** class-transformer makes the value itself, from a copy of the JSON. */
  readonly takesJson: boolean;
  /**
   * @param json The field's JSON value.
   * @param shown What a @Transform is given as its value.
   * @param sibling Gives what a @Transform finds in `obj` under any other key.
   */
  read(json: unknown, shown: unknown, sibling?: (key: string) => unknown): unknown;
  /** The field's value after its @Transform on the way out. */
  write(model: Dict, value: unknown): unknown;
}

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
  /** Where a JSON object, or a text, can be read straight into it: no rule or function has a say. */
  straight: 'model' | 'date' | undefined;
  /** The type of a single value that may need converting. */
  scalar: ScalarKind | undefined;
  /** The class of the models in it, at whatever depth of collections. */
  choice: Choice | undefined;
  /** It takes a single model. */
  single: boolean;
  /** The default is an untouched instance of that model's class. Unless shared, it is filled in place of another. */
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

/** The classes that the value of one field chooses among. */
export interface Union {
  key: string;
  subtypes: Map<string, ModelClass<object>>;
  /** The same for all of them, since they share their ids. */
  identity: object;
}

/** How to read, check and write one class: a list of bound fields, made once. */
export interface Plan {
  readonly Model: ModelClass<object>;
  readonly name: string;
  readonly sample: Sample;
  readonly fields: Field[];
  readonly readable: Field[];
  readonly writable: Field[];
  readonly id: Field | undefined;
  readonly scoped: boolean;
  readonly union: Union | undefined;
  /** The fields with @Trace. */
  readonly traced: Field[];
  /** The fields with a `dropDefault`. */
  readonly evaluatedDefaults: Field[];
  /** Its instances are V1's Proxies. */
  readonly proxied: boolean;
  readonly observed: boolean;
  /** A page can see a write to any of its fields. */
  readonly fullyObserved: boolean;
  /** The value or the validity of some field may depend on other keys than its own. */
  readonly interdependent: boolean;
  readonly sharesKeys: boolean;
  /** Reading or writing it runs code of the app's that is given the model, so the constructor must have run. */
  readonly needsInstance: boolean;
  /** For the keys that have been met: true if it is only copied, and false if a declared field has it. */
  readonly copies: Record<string, boolean | undefined>;
  /** The field that a key of JSON fills, declared or not. There is none for a key such as `toString`. */
  fieldFor(key: string): Field | undefined;
  /** As `fieldFor`, for a key that is met in `json`, which may turn out to be a field's name in another spelling. */
  fieldIn(json: Dict, key: string): Field | undefined;
  /** The fields for the undeclared keys that an instance has gained. */
  gainedBy(model: object): Field[];
  /** Those, after the declared ones. */
  fieldsOf(model: object): Field[];
}
