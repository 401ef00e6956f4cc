export type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint' | 'date';

export interface Rule {
  /** A subclass replaces an inherited rule of the same name. */
  name: unknown;
  test: (value: unknown, model: object) => boolean;
  /** In the language of the moment, with `$property`, `$value` and `$target` still to fill. */
  message: () => string;
  each: boolean;
  /** `validate` applies it, but reading a reply does not. */
  formOnly: boolean;
  /** The type that a value must have to pass. */
  implies?: ScalarKind | 'list' | 'object' | 'nested';
  /** Any value of that type passes, so a value that was read as that type needs no test. */
  typeSuffices?: boolean;
  /** Its message already says what type is wanted. */
  namesType?: boolean;
  /** A number that would lose digits is read as a `bigint`. */
  takesBigInt?: boolean;
  /** The default of the field does not satisfy it. */
  needsValue?: boolean;
  /** It may look at other fields. */
  readsModel?: boolean;
}

/** How a server writes a Date. */
export interface DateCodec {
  /** For messages. */
  name: string;
  read(json: unknown): Date | undefined;
  write(date: Date): string | number;
}

/** What Hydrant's decorators say about one field. */
export interface Declaration {
  rules: Rule[];
  optional?: boolean;
  optionalItems?: boolean;
  id?: boolean;
  scoped?: boolean;
  nested?: () => object;
  map?: boolean;
  dates?: DateCodec;
  /** The index of the type parameter that the field holds. */
  generic?: number;
  subtypes?: () => { name: unknown; value: new () => object }[];
}

// Keyed by prototype: @Observed and @ObservedV2 replace the class with a subclass after its fields are decorated.
const declarations = new Map<object, Map<string, Declaration>>();

export function declare(prototype: object, property: string): Declaration {
  const fields = declarations.get(prototype) ?? new Map<string, Declaration>();
  const declaration = fields.get(property) ?? { rules: [] };
  declarations.set(prototype, fields.set(property, declaration));
  return declaration;
}

/** Base classes first. A subclass adds to the rules that it inherits, and replaces those of the same name. */
export function declarationsOf(prototype: object | null): Map<string, Declaration> {
  if (prototype === null) {
    return new Map();
  }
  const fields = declarationsOf(Object.getPrototypeOf(prototype));
  declarations.get(prototype)?.forEach((declaration, property) => {
    const inherited = fields.get(property);
    const kept = inherited?.rules.filter((rule) => !declaration.rules.some((mine) => sameKind(mine, rule))) ?? [];
    fields.set(property, { ...inherited, ...declaration, rules: [...declaration.rules, ...kept] });
  });
  return fields;
}

function sameKind(a: Rule, b: Rule): boolean {
  return a.name === b.name && a.each === b.each;
}
