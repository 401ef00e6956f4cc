// Chooses the type, default and decorators with which the library reads a shape without losing anything.
import { Shape } from './Shape';

export interface Field {
  decorators: string[];
  type: string;
  initial: string;
}

const RULES: Map<string, string> = new Map([['string', 'IsString'], ['number', 'IsNumber'], ['boolean', 'IsBoolean']]);
const DEFAULTS: Map<string, string> =
  new Map([['string', `''`], ['number', '0'], ['boolean', 'false'], ['bigint', '0n']]);

/** What @Nested or @MapOf would have to name: a model or a date, inside any lists, inside at most one map. */
export function nestedShape(shape: Shape): Shape | undefined {
  let inner = shape.kind === 'map' ? shape.item! : shape;
  while (inner.kind === 'list') {
    inner = inner.item!;
  }
  return inner.kind === 'model' || inner.kind === 'date' ? inner : undefined;
}

/** @param nested The class of `nestedShape(shape)`, if there is one. */
export function fieldFor(shape: Shape, nested: string | undefined): Field {
  if (shape.item !== undefined) {
    return collectionField(shape, shape.item, nested);
  }
  const decorators = nested === undefined ? [] : [`@Nested(() => ${nested})`];
  const initial =
    nested === undefined ? DEFAULTS.get(shape.kind) : `new ${nested}(${shape.kind === 'date' ? '0' : ''})`;
  if (initial !== undefined && !shape.nullable) {
    return { decorators: decorators, type: nested ?? shape.kind, initial: initial };
  }
  // The library takes a field's type from its default. Null has none, so a rule names the type, or any value fits.
  if (RULES.has(shape.kind)) {
    decorators.push(`@${RULES.get(shape.kind)}()`);
  }
  return { decorators: ['@IsOptional()'].concat(decorators), type: `${typeOf(shape, nested)} | null`, initial: 'null' };
}

/** A collection that is null or missing is read as an empty one, which a page can draw. */
function collectionField(shape: Shape, item: Shape, nested: string | undefined): Field {
  const isMap = shape.kind === 'map';
  const field: Field = {
    decorators: [],
    type: isMap ? `Map<string, ${itemType(item, nested)}>` : typeOf(shape, nested),
    initial: isMap ? 'new Map()' : '[]'
  };
  if (nested !== undefined) {
    field.decorators.push(`@${isMap ? 'MapOf' : 'Nested'}(() => ${nested})`);
    if (holdsNull(item)) {
      field.decorators.unshift('@IsOptional({ each: true })');
      field.type += ' | null';
    }
  } else if (RULES.has(item.kind) && !item.nullable) {
    field.decorators.push(`@${RULES.get(item.kind)}(${item.kind === 'number' ? '{}, ' : ''}{ each: true })`);
  }
  return field;
}

function holdsNull(item: Shape): boolean {
  return item.nullable || (item.item !== undefined && holdsNull(item.item));
}

/** Without `nested`, the value stays as it was parsed: a date is text, and an object is no instance. */
function typeOf(shape: Shape, nested: string | undefined): string {
  switch (shape.kind) {
    case 'list': {
      const item = itemType(shape.item!, nested);
      return item.includes('|') ? `Array<${item}>` : `${item}[]`;
    }
    case 'map':
      return `Record<string, ${itemType(shape.item!, undefined)}>`;
    case 'model':
      return nested ?? 'Object';
    case 'date':
      return nested ?? 'string';
    case 'bigint':
      return 'bigint | number';
    default:
      return shape.types.length === 0 || shape.types.includes('object') || shape.types.includes('array') ?
        'Object' : shape.types.join(' | ');
  }
}

function itemType(item: Shape, nested: string | undefined): string {
  return typeOf(item, nested) + (item.nullable || item.types.length === 0 ? ' | null' : '');
}
