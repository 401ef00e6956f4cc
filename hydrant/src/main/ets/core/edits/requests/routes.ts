// From a collection's options to the requests that are stored with an edit.
import { encodeText } from '../../http/url';
import { textOf } from '../../json/numbers';
import { type Dict, isObject, own } from '../../json/values';
import { plainPath } from '../../records/paths';
import type { Action, CollectionOptions, Route } from '../options';

/** A collection's routes, each as the app gave it or by default. */
export interface AllRoutes {
  create: Route;
  update: Route;
  delete: Route;
  read: Route | undefined;
}

export function checkRoute(name: string, route: Action | null | undefined): void {
  if (route === undefined || route === null) return;
  if (typeof route.method !== 'string' || !/^[a-z][a-z-]*$/i.test(route.method) || typeof route.path !== 'string') {
    throw new TypeError(`${name} needs a method and a path, such as { method: 'POST', path: '/notes/{id}/star' }`);
  }
  if (route.body !== undefined && route.method.toUpperCase() === 'GET') {
    throw new TypeError(`${name} is a GET, which cannot have a body; put the values in its path`);
  }
}

export function checkOptions({ routes = {}, send, together = [] }: CollectionOptions): void {
  const { create, update, read, list } = routes;
  const named = { 'create': create, 'update': update, 'delete': routes.delete, 'read': read, 'list': list };
  Object.entries(named).forEach(([name, route]) => checkRoute(`routes.${name}`, route));
  if ((send ?? 'changes') !== 'changes') throw new TypeError(`send must be 'changes' or be left out, not ${send}`);
  if (!together.every(Array.isArray)) throw new TypeError("together takes groups of keys, such as [['x', 'y']]");
}

/** The address of a record, or of a part of it. A collection's closing slash and its query go with each. */
export function pathBelow(collection: string, part?: string): string {
  const bare = collection.split('?', 1)[0];
  const query = collection.slice(bare.length);
  const stem = `${bare.replace(/\/+$/, '')}/{id}`;
  if (part !== undefined) return `${stem}/${part.replace(/^\/+/, '')}${part.includes('?') ? '' : query}`;
  return `${stem}${bare.endsWith('/') ? '/' : ''}${query}`;
}

export function routesOf(collection: string, { routes = {}, updateMethod = 'PUT' }: CollectionOptions): AllRoutes {
  const path = pathBelow(collection);
  const update = routes.update ?? { method: updateMethod, path };
  // A backend whose updates go elsewhere has given no sign that a record can be read at this address.
  const read = plainPath(update.path) === plainPath(path) ? { method: 'GET', path: update.path } : undefined;
  return {
    create: routes.create ?? { method: 'POST', path: collection },
    update,
    delete: routes.delete ?? { method: 'DELETE', path },
    read: routes.read === null ? undefined : routes.read ?? read,
  };
}

/** Whether a value in this place would make the path lead elsewhere, as `..` leads to the parent. */
export function leadsAway(path: string, place: string, value: string): boolean {
  return (value === '.' || value === '..') && path.split('?', 1)[0].split('/').includes(place);
}

/** Fills in every `{key}` but `{id}`, which may still change. */
export function pathFor(path: string, record: Dict): string {
  return path.replace(/\{([^{}"]+)\}/g, (place, key: string) => {
    if (key === 'id') return place;
    const value = own(record, key);
    if (value === undefined || value === null || isObject(value) || leadsAway(path, place, textOf(value))) {
      throw new TypeError(`The path ${path} needs the record's "${key}", which is missing or cannot be a part of it`);
    }
    return encodeText(textOf(value));
  });
}
