// Turns schemas into types. A class is handed out empty and filled later, so that cycles and long chains cost nothing.
import {
  ANY,
  type Field,
  innermost,
  type Model,
  pascalCase,
  singular,
  type Type,
} from '../../generator/src/main/ets/index';
import { type Description, isNode, type Node } from './Description';
import { fieldOf, setInitial } from './fields';
import { markUsualId } from './ids';
import { rulesOf, uncheckedOf } from './rules';
import { docOf, enumerationOf, numberType, stringType } from './scalars';
import { type Flat, kindOf, Schemas } from './Schemas';
import { type Family, hoistSharedFields, Unions } from './Unions';

/** How deep schemas without a name may nest. Only a cycle goes further. */
const MAX_DEPTH = 24;
const PLAIN = ['string', 'number', 'boolean'];
const JAVA_VALUES = /^(Local(Date|Time|DateTime)|(Zoned|Offset)DateTime|Instant|Timestamp|JsonNode|JSONObject)$/;
const JAVA_GETTERS = ['nano', 'nanos', 'monthValue', 'empty', 'nodeType'];

/** Where a schema is met. */
export interface Context {
  /** The name of a class or a list's items, if the schema has none. */
  wanted: string;
  key: string;
  depth: number;
}

export class Types {
  readonly schemas: Schemas;
  private readonly unions: Unions;
  private readonly known = new Map<Node, Type>();
  private readonly models: Model[] = [];
  private readonly unfilled: (() => void)[] = [];

  constructor(private readonly description: Description) {
    this.schemas = new Schemas(description);
    this.unions = new Unions(description, this.schemas);
  }

  /** Its classes have their fields once `finish` has run. */
  typeOf(schema: unknown, context: Context): Type {
    if (!isNode(schema)) return ANY;
    const flat = this.schemas.flatten(schema);
    const { target } = flat;
    const known = this.known.get(target);
    if (known !== undefined) return known;
    if (context.depth > MAX_DEPTH) return this.giveUp(schema, 'it holds itself without end');
    if (
      JAVA_VALUES.test(this.description.names.get(target) ?? '') &&
      JAVA_GETTERS.some((key) => flat.properties.has(key))
    ) {
      return this.giveUp(target, 'these are the getters of a Java class, which is not sent as such');
    }
    const kind = kindOf(flat);
    const targetFlat = this.schemas.flatten(target);
    const family = this.unions.familyOf(target);
    if (family !== undefined) return this.familyType(family, target, context);
    if (flat.variants.length > 0 && !PLAIN.includes(kind)) return this.unionType(target, targetFlat, context);
    if (kind === 'object' && flat.properties.size > 0) return this.modelType(target, targetFlat, context);
    if (kind === 'object' || kind === 'array') return this.collectionType(flat, kind, context);

    const enumeration = enumerationOf(targetFlat, kind, this.description.names.get(target));
    if (enumeration !== undefined) return this.remember(target, { kind: 'enum', enumeration });
    if (kind === 'string') return stringType(flat);
    if (kind === 'number') return numberType(flat, context.key);
    if (kind === 'boolean' || kind === 'file') return { kind };
    if (kind.split(',').every((each) => PLAIN.includes(each))) return { kind: 'either', types: kind.split(',') };
    return kind === '' || kind === 'any' ? ANY : this.giveUp(schema, `no ArkTS type stands for "${kind}"`);
  }

  finish(): void {
    // Filling one adds those that it holds.
    for (const fill of this.unfilled) fill();
    this.unfilled.length = 0;
    this.models.filter(({ tag }) => tag !== undefined).forEach(hoistSharedFields);
  }

  private remember(schema: Node, type: Type): Type {
    this.known.set(schema, type);
    return type;
  }

  private giveUp(schema: Node, reason: string): Type {
    this.description.note(schema, `${reason}, so it stays plain JSON`);
    return ANY;
  }

  private collectionType({ keywords }: Flat, kind: string, context: Context): Type {
    const items = kind === 'array' ? keywords.items : keywords.additionalProperties;
    const wanted = singular(context.wanted) === context.wanted ? `${context.wanted}Item` : singular(context.wanted);
    const item = this.typeOf(items, { ...context, wanted, depth: context.depth + 1 });
    // Java's Object is written as an object without properties, whatever it holds.
    if (kind === 'object' && item.kind === 'json') return ANY;
    const holdsNull = isNode(items) && this.schemas.flatten(items).nullable;
    return { kind: kind === 'array' ? 'list' : 'map', item, holdsNull };
  }

  private newModel(schema: Node, flat: Flat, context: Context): Model {
    const name = this.description.names.get(schema);
    const model: Model = {
      wanted: pascalCase(name ?? '') || context.wanted,
      named: name !== undefined,
      schemaName: name,
      doc: docOf(flat, name),
      fields: [],
    };
    this.models.push(model);
    this.unfilled.push(() => {
      const depth = model.named ? 0 : context.depth + 1;
      for (const [key, each] of flat.properties) {
        model.fields.push(this.field(key, each, this.fieldType(key, each, model, depth), flat.required.has(key)));
      }
      markUsualId(model);
      this.noteLeftOut(schema, flat, model);
    });
    return model;
  }

  private field(key: string, schema: Node, type: Type, isRequired: boolean): Field {
    const flat = this.schemas.flatten(schema);
    const note = (text: string): void => this.description.note(schema, text);
    const field = fieldOf(key, schema, flat, type, isRequired);
    field.rules = rulesOf(flat, type, note);
    setInitial(field, flat, note);
    if (type.kind !== 'model') this.noteUnchecked(schema, flat, type);
    if (innermost(type).kind === 'file') note('JSON cannot hold a file, so it stays plain JSON');
    return field;
  }

  private noteLeftOut(schema: Node, flat: Flat, model: Model): void {
    const note = (text: string): void => this.description.note(schema, text);
    const { additionalProperties, oneOf, anyOf } = flat.keywords;
    // A subclass's `flat` lacks the properties of its base.
    const described = [flat, this.schemas.flatten(schema)];
    const unknown = [...flat.required].filter((key) => !described.some(({ properties }) => properties.has(key)));
    if (unknown.length > 0) note(`it requires ${unknown.join(' and ')}, but has no such property`);
    if (isNode(additionalProperties) && Object.keys(additionalProperties).length > 0) {
      note('its additionalProperties have no field; they are kept as plain JSON');
    }
    if (oneOf !== undefined && anyOf !== undefined) note('beside oneOf, anyOf is left out');
    this.noteUnchecked(schema, flat, { kind: 'model', model });
  }

  private noteUnchecked(schema: Node, flat: Flat, type: Type): void {
    const unchecked = uncheckedOf(flat, type, this.schemas);
    if (unchecked.length > 0) this.description.note(schema, `no rule checks ${unchecked.join(' or ')}`);
  }

  private modelType(schema: Node, flat: Flat, context: Context): Type {
    return this.remember(schema, { kind: 'model', model: this.newModel(schema, flat, context) });
  }

  private fieldType(key: string, schema: Node, model: Model, depth: number): Type {
    // Springdoc describes these two flags of MyBatis-Plus by their setters, which return the page.
    const isFlag =
      (key === 'searchCount' || key === 'optimizeCountSql') && this.schemas.flatten(schema).properties.has(key);
    if (isFlag) return { kind: 'boolean' };
    return this.typeOf(schema, { wanted: model.wanted + (pascalCase(key) || 'Part'), key, depth });
  }

  /** A base class and its subclasses are made together, whichever of them is met first. */
  private familyType(family: Family, schema: Node, context: Context): Type {
    let base = this.known.get(family.base);
    if (base?.kind !== 'model') {
      const model = this.newModel(family.base, family.shared, context);
      base = this.remember(family.base, { kind: 'model', model });
      model.tag = { key: family.key, subtypes: new Map() };
      const made = new Map<Node, Model>();
      for (const [value, member] of family.members) {
        const wanted = model.wanted + (pascalCase(value) || 'Kind');
        const subtype =
          made.get(member) ?? this.newModel(member, this.unions.memberOf(family, member), { ...context, wanted });
        subtype.parent = model;
        // A class has one parent. A schema that already has a class gets a second one for this union.
        if (!this.known.has(member)) this.remember(member, { kind: 'model', model: subtype });
        else if (!made.has(member) && subtype.named) {
          Object.assign(subtype, { named: false, wanted: model.wanted + subtype.wanted });
        }
        made.set(member, subtype);
        model.tag.subtypes.set(value, subtype);
      }
    }
    return this.known.get(schema) ?? this.remember(schema, base);
  }

  /** Without a tag, nothing tells the variants apart, and one class holds the fields of all. */
  private unionType(schema: Node, flat: Flat, context: Context): Type {
    const variants = this.unions.leavesOf(flat).map((each) => this.schemas.flatten(each));
    const kinds = [...new Set(variants.map((each) => kindOf(each) || kindOf(flat)))].sort();
    const deeper = { ...context, depth: context.depth + 1 };
    if (kinds.join() === 'object') {
      const merged = this.unions.merge(flat, variants);
      return merged.properties.size > 0 ? this.modelType(schema, merged, context) : ANY;
    }
    if (kinds.join() === 'array') {
      const parts = variants.map(({ keywords }) => (isNode(keywords.items) ? keywords.items : {}));
      const items = this.schemas.combine('anyOf', parts);
      return this.collectionType({ ...flat, keywords: { items } }, 'array', context);
    }
    const plain = [...new Set(kinds.flatMap((kind) => kind.split(',')))];
    if (!plain.every((kind) => PLAIN.includes(kind))) {
      return kinds.includes('') ? ANY : this.giveUp(schema, `it may be any of ${kinds.join(', ')}`);
    }
    const types = variants.map(({ target }) => this.typeOf(target, deeper));
    if (types.every((type) => type.kind === 'choice')) {
      return { kind: 'choice', values: [...new Set(types.flatMap(({ values }) => values))] };
    }
    if (types.every(({ kind }) => kind === types[0].kind && kind !== 'enum' && kind !== 'either')) return types[0];
    return plain.length > 1 ? { kind: 'either', types: plain } : { kind: plain[0] as 'string' };
  }
}
