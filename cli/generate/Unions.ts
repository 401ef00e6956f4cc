// Finds the unions whose variants a tag tells apart, in each of the ways in which descriptions write them.
import type { Field, Model, Type } from '../../generator/src/main/ets/index';
import { decoded, type Description, isNode, type Node, textOf } from './Description';
import { type Flat, kindOf, type Schemas, valuesOf } from './Schemas';

export interface Family {
  base: Node;
  /** The fields of the base class. */
  shared: Flat;
  key: string;
  /** By tag. */
  members: Map<string, Node>;
}

function tagKeyOf(schema: Node): string {
  return textOf(isNode(schema.discriminator) ? schema.discriminator.propertyName : schema.discriminator);
}

export class Unions {
  private readonly families = new Map<Node, Family | undefined>();

  constructor(
    private readonly description: Description,
    private readonly schemas: Schemas,
  ) {}

  /** The family of which the schema is the base or a member by `allOf`, or from which it lists some members. */
  familyOf(schema: Node): Family | undefined {
    const flat = this.schemas.flatten(schema);
    const parent = this.parentOf(schema);
    if (parent !== undefined) {
      const family = this.familyAt(parent);
      return family !== undefined && [...family.members.values()].includes(schema) ? family : undefined;
    }
    // Springdoc lists the subclasses wherever their parent is meant.
    const parents = new Set(
      flat.variants.map((each) => this.schemas.flatten(each).target).map((each) => this.parentOf(each) ?? each),
    );
    const [only] = parents;
    return this.familyAt(parents.size === 1 && tagKeyOf(only) !== '' ? only : schema);
  }

  /** The variants, with those that are unions themselves opened up. */
  leavesOf(flat: Flat): Node[] {
    const all = new Set(flat.variants.map((each) => this.schemas.flatten(each).target));
    const isUnion = (each: Node): boolean =>
      this.schemas.flatten(each).variants.length > 0 && this.parentOf(each) === undefined;
    for (const each of all) {
      if (isUnion(each)) {
        this.schemas.flatten(each).variants.forEach((inner) => all.add(this.schemas.flatten(inner).target));
      }
    }
    return [...all].filter((each) => !isUnion(each));
  }

  /** A member's fields, with those that stand beside the union. */
  memberOf(family: Family, member: Node): Flat {
    const flat = this.schemas.flatten(member);
    const properties = new Map([...flat.properties].filter(([key]) => !family.shared.properties.has(key)));
    return { ...flat, properties, keywords: member };
  }

  /** One object with the fields of all variants. Those that some lack are optional. */
  merge(flat: Flat, variants: Flat[]): Flat {
    const properties = new Map(flat.properties);
    const required = new Set(flat.required);
    for (const key of new Set(variants.flatMap((each) => [...each.properties.keys()]))) {
      const given = variants.flatMap((each) => each.properties.get(key) ?? []);
      if (!properties.has(key)) properties.set(key, this.schemas.combine('anyOf', given));
      if (variants.every((each) => each.required.has(key))) required.add(key);
    }
    return { ...flat, properties, required };
  }

  private parentOf(schema: Node): Node | undefined {
    const { bases, target } = this.schemas.flatten(schema);
    const isMember = target === schema || this.description.names.has(schema);
    return isMember ? bases.findLast((base) => base !== schema && tagKeyOf(base) !== '') : undefined;
  }

  private familyAt(base: Node): Family | undefined {
    if (!this.families.has(base)) this.families.set(base, this.findFamily(base));
    return this.families.get(base);
  }

  private findFamily(base: Node): Family | undefined {
    const flat = this.schemas.flatten(base);
    const listed = this.leavesOf(flat).filter((each) => each !== base);
    const key = tagKeyOf(base) || this.impliedTag(listed);
    if (key === '') return undefined;
    const members = this.mappingOf(base);
    const mayHaveHeirs = tagKeyOf(base) !== '' && flat.properties.size > 0;
    const candidates = mayHaveHeirs ? [...this.description.names.keys()] : [];
    const heirs = candidates.filter((each) => each.allOf !== undefined && this.parentOf(each) === base);
    const mapped = new Set(members.values());
    for (const member of new Set([...listed, ...heirs].filter((each) => !mapped.has(each)))) {
      const value =
        this.tagOf(member, key) ?? (textOf(member['x-discriminator-value']) || this.description.names.get(member));
      if (value === undefined || members.has(value)) return undefined;
      members.set(value, member);
    }
    if (members.size === 0 || [...members.values()].some((each) => kindOf(this.schemas.flatten(each)) !== 'object')) {
      return undefined;
    }

    const description = flat.properties.get(key)?.description;
    // Plain text, as a later server may send a tag that is not listed.
    const properties = new Map(flat.properties).set(key, { type: 'string', description });
    return { base, key, members, shared: { ...flat, properties, required: new Set(flat.required).add(key) } };
  }

  private mappingOf(base: Node): Map<string, Node> {
    const members = new Map<string, Node>();
    const mapping = base.discriminator?.mapping;
    for (const [value, reference] of Object.entries(isNode(mapping) ? mapping : {})) {
      const name = textOf(reference).split('/').pop()!;
      const member = [...this.description.names].find(([, each]) => each === name || each === decoded(name))?.[0];
      if (member === undefined) this.description.note(base, `the mapping of ${JSON.stringify(value)} names no schema`);
      else if (member !== base) members.set(value, member);
    }
    return members;
  }

  private tagOf(member: Node, key: string): string | undefined {
    const property = this.schemas.flatten(member).properties.get(key);
    const values = property === undefined ? [] : valuesOf(this.schemas.flatten(property));
    return values.length === 1 && typeof values[0] === 'string' ? values[0] : undefined;
  }

  /** A key to which each variant gives one text of its own. */
  private impliedTag(variants: Node[]): string {
    const keys = variants.length < 2 ? [] : [...this.schemas.flatten(variants[0]).properties.keys()];
    const isTag = (key: string): boolean => {
      const tags = new Set(variants.map((each) => this.tagOf(each, key)));
      return tags.size === variants.length && !tags.has(undefined);
    };
    return keys.find(isTag) ?? '';
  }
}

/** What all subclasses have alike, such as the id, moves to their base, where a page can reach it without a cast. */
export function hoistSharedFields(base: Model): void {
  const subtypes = [...new Set(base.tag!.subtypes.values())];
  const isPlain = (type: Type): boolean => type.kind === 'number' || Object.keys(type).length === 1;
  const isAlike = (a: Field, b: Field): boolean =>
    a.key === b.key &&
    a.optional === b.optional &&
    a.nullable === b.nullable &&
    a.readOnly === b.readOnly &&
    (a.type === b.type || (isPlain(a.type) && a.type.kind === b.type.kind)) &&
    JSON.stringify(a.rules) === JSON.stringify(b.rules);
  const isInAll = (field: Field): boolean =>
    subtypes.every(({ fields }) => fields.some((each) => isAlike(each, field)));
  const shared = subtypes.length < 2 ? [] : subtypes[0].fields.filter(isInAll);
  base.fields.push(...shared);
  for (const subtype of subtypes) {
    subtype.fields = subtype.fields.filter(({ key }) => !shared.some((each) => each.key === key));
  }
  // A family has one id, or none.
  const id = base.fields.find(({ isId }) => isId);
  for (const { fields } of [base, ...subtypes]) fields.forEach((field) => (field.isId &&= field === id));
}
