import { declare } from '../rules/declarations';
import type { FieldDecorator } from '../rules/rule';
import type { ModelClass } from './types';

/** The field that identifies a model in a `ModelStore`. The JSON must hold a value for it. */
export function Id(): FieldDecorator {
  return (target, property) => {
    declare(target, property).id = true;
  };
}

/** The field holds a model or a Date, or an array or Set of them. */
export function Nested(type: () => ModelClass<Object>): FieldDecorator {
  return (target, property) => {
    Object.assign(declare(target, property), { nested: type, map: false });
  };
}

/** The field holds a Map, read from a JSON object. `type` is a model, `Date`, `String`, `Number` or `Boolean`. */
export function MapOf(type: () => ModelClass<Object>): FieldDecorator {
  return (target, property) => {
    Object.assign(declare(target, property), { nested: type, map: true });
  };
}
