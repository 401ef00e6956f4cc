import type { Attribute, Attributes } from '../node';

/** An attribute that sets one CSS property. `undefined` restores the default. */
export function css(property: string, convert: (value: never) => string = String): Attribute {
  return (node, value) => node.element.style.setProperty(property, value === undefined ? '' : convert(value as never));
}

/** Attributes that only keep their arguments, for `node.value` and `node.emit`. */
export function stored(...names: string[]): Attributes {
  return Object.fromEntries(names.map((name) => [name, () => undefined]));
}
