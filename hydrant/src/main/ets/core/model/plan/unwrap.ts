import type { Dict } from '../../json/values';

// A V1 model is a Proxy, and each write to it costs several calls. Nothing observes a model that has only just been
// made, so it can be filled through the object behind the Proxy. V1 gives that object to a setter as its `this`.
// A version that gave the Proxy would only be slower.
const REVEAL = Symbol('reveal');

function reveal(this: Dict, found: { target?: Dict }): void {
  found.target = this;
}

export function allowUnwrapping(prototype: object): boolean {
  return Reflect.defineProperty(prototype, REVEAL, { set: reveal, configurable: true });
}

/** @param model An instance of a class that allows it. */
export function unwrap(model: Dict): Dict {
  const found = { target: model };
  (model as Record<symbol, unknown>)[REVEAL] = found;
  return found.target;
}

/** As `unwrap`, for any object. One that is no V1 model is its own target. */
export function targetOf(object: Dict): Dict {
  return REVEAL in object ? unwrap(object) : object;
}
