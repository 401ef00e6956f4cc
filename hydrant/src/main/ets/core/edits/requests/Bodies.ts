// A route's `body` function is called when its edit is sent. A function cannot be stored, so after a restart the edit
// needs its collection's again, unless the body that was stored with it is still right.
import { Multipart } from '../../http/index';
import { encodeBody } from '../../http/requestBody';
import { textOf } from '../../json/numbers';
import { type Dict, isPlain, mapValues, own } from '../../json/values';
import { toPlain } from '../../model/index';
import { alike, keysOf, pick, sameValue } from '../../records/changes';
import { plainPath } from '../../records/paths';
import type { Edit, Made, StoredRequest } from '../Edit';
import type { Action, BodyMaker, CollectionOptions, Route } from '../options';
import { recordToSend } from './outgoing';
import { pathFor } from './routes';

/** How many functions are kept for one route. A page may make a new one each time that it opens. */
const MAX_MAKERS = 4;

/** `bytes` are the body if it is not JSON. */
export interface Planned {
  request: StoredRequest;
  bytes?: Uint8Array;
}

function withBody(request: StoredRequest, body: unknown): Planned {
  if (!(body instanceof Multipart || body instanceof ArrayBuffer || ArrayBuffer.isView(body))) {
    return { request: { ...request, json: body === undefined ? undefined : (toPlain([body]) as unknown[])[0] } };
  }
  const { bytes, contentType } = encodeBody(body, request.contentType, []);
  const json = body instanceof Multipart ? body.parts.flatMap(({ value }) => value ?? []) : undefined;
  return { request: { ...request, contentType, json }, bytes };
}

/** Calls the function once, and notes which keys of the record it reads. */
function withMadeBody(request: StoredRequest, maker: BodyMaker, record: Dict, name: string | undefined): Planned {
  const read = new Set<string | symbol>();
  let readsAll = false;
  const watched = new Proxy(toPlain(record) as Record<string, Object>, {
    get: (target, key) => read.add(key) && Reflect.get(target, key),
    has: (target, key) => read.add(key) && Reflect.has(target, key),
    ownKeys: (target) => {
      readsAll = true;
      return Reflect.ownKeys(target);
    },
  });
  const planned = withBody(request, maker(watched));
  const keys = readsAll ? undefined : [...read].filter((key): key is string => typeof key === 'string');
  planned.request.made = { keys, inputs: keys ? pick(record, keys) : record, versionKeys: [], name, maker };
  return planned;
}

/** @param name That of the route's collection. */
export function plan({ method, path, body, contentType }: Action, record: Dict, name?: string): Planned {
  const request = { method: method.toUpperCase(), path: pathFor(path, record), contentType };
  return typeof body === 'function' ? withMadeBody(request, body as BodyMaker, record, name) : withBody(request, body);
}

/** `json`, with another version wherever one of these keys has the old one. */
function withVersion(json: unknown, keys: string[], old: unknown, version: unknown): unknown {
  const swap = (value: unknown, key: string): unknown => {
    if (!keys.includes(key) || !alike(value, old)) return withVersion(value, keys, old, version);
    return typeof value === 'string' && version !== undefined ? textOf(version) : version;
  };
  if (Array.isArray(json)) return json.map((item, index) => swap(item, `${index}`));
  return isPlain(json) ? mapValues(json, swap) : json;
}

/** The `body` functions that the app has given in this run. */
export class Bodies {
  private readonly named = new Map<string, Route>();
  private readonly unnamed = new Map<string, Route[]>();

  constructor(private readonly versionKey: string) {}

  add({ name, routes = {} }: CollectionOptions): void {
    const writes = { 'create': routes.create, 'update': routes.update, 'delete': routes.delete };
    for (const [action, route] of Object.entries(writes)) {
      if (route?.body === undefined) continue;
      if (name !== undefined) this.named.set(`${action} ${name}`, route);
      const key = `${action} ${route.method.toUpperCase()} ${route.path}`;
      const others = (this.unnamed.get(key) ?? []).filter(({ body }) => body !== route.body);
      this.unnamed.set(key, [route, ...others].slice(0, MAX_MAKERS));
    }
  }

  /** The edit's request for its record as it is now. `undefined` if that takes a function which is not here. */
  current(edit: Edit): Planned | undefined {
    const { request, action } = edit;
    const { made } = request;
    if (made === undefined) return { request };
    const record = recordToSend(edit);
    const read = made.keys ?? keysOf(made.inputs, record);
    const changed = read.filter((key) => !sameValue(own(made.inputs, key), own(record, key)));
    // A repeat must be the same request. An action's function may read its page, which has gone on since.
    if (changed.length === 0 && !made.hasNewId && (edit.arrivals > 0 || action === 'perform')) return { request };
    const maker = made.maker ?? this.makerOf(edit, made, record);
    if (maker !== undefined) return withMadeBody(request, maker, record, made.name);

    const { versionKey } = this;
    const version = own(record, versionKey);
    const json = withVersion(request.json, [versionKey, ...made.versionKeys], own(made.inputs, versionKey), version);
    const isRight = changed.every((key) => key === versionKey && !sameValue(json, request.json));
    // An action's function never comes back, so it goes as the user made it.
    if (!isRight && action !== 'perform') return undefined;
    return { request: { ...request, json, made: { ...made, inputs: { ...made.inputs, ...pick(record, changed) } } } };
  }

  /** Without a name, a function is the edit's own if it has its route, gives the stored body, and has no rival. */
  private makerOf({ action, request }: Edit, { name, inputs }: Made, record: Dict): BodyMaker | undefined {
    if (name !== undefined) return this.named.get(`${action} ${name}`)?.body;
    const fits = (route: Route): boolean => {
      try {
        const isSameRoute = plainPath(pathFor(route.path, record)) === plainPath(request.path);
        return isSameRoute && sameValue(plan(route, inputs).request.json, request.json);
      } catch {
        return false;
      }
    };
    const sameKind = [...this.unnamed].filter(([key]) => key.startsWith(`${action} ${request.method} `));
    const routes = sameKind.flatMap(([, each]) => each).filter(fits);
    const bodies = routes.length > 1 ? routes.map((route) => plan(route, record).request.json) : [];
    return bodies.every((body) => sameValue(body, bodies[0])) ? routes[0]?.body : undefined;
  }
}
