import type { ModelClass } from '../types';

/** A subclass as far as class-transformer can tell. Decorating it leaves the app's class as it was. */
export function standInFor(Model: ModelClass<object>, construct: () => object): ModelClass<object> {
  function StandIn(): object {
    return construct();
  }
  return Object.setPrototypeOf(StandIn, Model);
}

/** An object that seems to have exactly these keys. */
export function withKeys(keys: string[], traps: ProxyHandler<object>): object {
  const getOwnPropertyDescriptor = (): PropertyDescriptor => ({ enumerable: true, configurable: true });
  return new Proxy({}, { ownKeys: () => keys, getOwnPropertyDescriptor, ...traps });
}
