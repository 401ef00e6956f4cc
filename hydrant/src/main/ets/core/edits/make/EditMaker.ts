import type { ListSpec } from '../../http/paging/readRows';
import { encodeFields } from '../../http/url';
import type { Dict } from '../../json/values';
import type { ModelClass } from '../../model/index';
import { type FieldInfo, infoOf, same, sendable } from '../../model/internal';
import { applyChange, type Change, omit } from '../../records/changes';
import type { Entry } from '../../records/Entry';
import { addressOf, parentOf, plainPath } from '../../records/paths';
import type { Backend, Edit, StoredRequest } from '../Edit';
import type { EditQueue } from '../EditQueue';
import { twinsAmong } from '../ids/newIds';
import type { Action, CollectionOptions, WriteOptions } from '../options';
import type { Parts } from '../parts';
import { plan, type Planned } from '../requests/Bodies';
import { missingPaths, recordToSend } from '../requests/outgoing';
import { type AllRoutes, checkOptions, checkRoute, pathBelow, routesOf } from '../requests/routes';

/** What the app has asked for. */
export type Intent =
  | { action: 'create' | 'update' | 'delete' }
  | { action: 'putBytes'; part: string; bytes: Uint8Array; contentType: string }
  | { action: 'deleteBytes'; part: string }
  | { action: 'perform'; request: Action };

/** What the user changed, in which version of the record. */
export interface Changed extends Change, Pick<Edit, 'base' | 'etag' | 'revives'> {
  /** It is from an older copy that the app made itself, so it cannot be merged. */
  outdated?: boolean;
  /** The same change in the model's own form. */
  asTyped?: Change;
}

export const NO_CHANGE: Change = { changes: {}, before: {}, seen: {}, together: [], idKeys: [] };

function withQuery(request: StoredRequest, query: WriteOptions['query']): StoredRequest {
  return { ...request, path: addressOf(request.path, { ...query }) };
}

/** Gives a change all that is needed to send it with no page open: its request, and the ways of its backend. */
export class EditMaker {
  private readonly routes: AllRoutes;

  constructor(
    private readonly parts: Parts,
    private readonly path: string,
    private readonly Model: ModelClass<object>,
    private readonly options: CollectionOptions,
  ) {
    checkOptions(options);
    this.routes = routesOf(path, options);
  }

  make({ entry }: EditQueue, intent: Intent, { outdated, asTyped: _, ...changed }: Changed, given: WriteOptions): Edit {
    const { parts, options } = this;
    const { action } = intent;
    const backend = this.backend(entry, applyChange(changed.base, changed), options.merge === true && !outdated);
    const record = recordToSend({ ...changed, action, backend });
    const { request, bytes } = this.plan(intent, record);
    if (action !== 'create' && action !== 'perform') {
      backend.create = this.recreation(recordToSend({ ...changed, action: 'create', backend }));
    }
    const rows = action === 'create' && backend.serverIds ? parts.lists.rowsOf(entry.collection) : [];
    const isRisky = (action === 'create' && backend.serverIds) || action === 'perform';
    const hasPart = intent.action === 'putBytes' || intent.action === 'deleteBytes';
    const stamp = parts.clock.next();
    const edit: Edit = {
      ...changed, action, backend, bytes, stamp, madeAt: stamp, key: parts.makeId(), arrivals: 0, needs: [],
      harmful: isRisky && !(given.idempotent ?? backend.idempotent),
      replaces: given.replaces ?? options.replaces,
      label: given.label ?? options.label ?? '',
      request: withQuery(request, { ...options.query, ...given.query }),
      precondition: encodeFields({ ...options.precondition, ...given.precondition }),
      part: hasPart ? plainPath(intent.part).slice(1) : undefined,
      invalidates: [...options.invalidates ?? [], ...given.invalidates ?? []].map(plainPath),
      twins: twinsAmong(rows, omit(record, [parts.records.versions.key]), backend),
    };
    // The app may have taken a provisional id from a model before the server's came.
    parts.queues.ids.resolveEdit(edit);
    return edit;
  }

  private plan(intent: Intent, record: Dict): Planned {
    const { routes, path, options: { name, send } } = this;
    switch (intent.action) {
      case 'putBytes':
        return {
          request: { method: 'PUT', path: pathBelow(path, intent.part), contentType: intent.contentType },
          bytes: intent.bytes,
        };
      case 'deleteBytes':
        return { request: { method: 'DELETE', path: pathBelow(path, intent.part) } };
      case 'perform':
        checkRoute('perform', intent.request);
        return plan(intent.request, record);
      case 'delete':
        return plan(routes.delete, record, name);
      default: {
        const planned = plan(intent.action === 'create' ? routes.create : routes.update, record, name);
        const sendsChanges = intent.action === 'update' && (send === 'changes' || planned.request.method === 'PATCH');
        if (planned.request.made === undefined) planned.request.sends = sendsChanges ? 'changes' : 'record';
        return planned;
      }
    }
  }

  /** None for a create that needs a file, or anything else that only its own form has. */
  private recreation(record: Dict): StoredRequest | undefined {
    try {
      const { request, bytes } = this.plan({ action: 'create' }, record);
      return bytes === undefined ? withQuery(request, this.options.query) : undefined;
    } catch {
      return undefined;
    }
  }

  private backend(entry: Entry, record: Dict, merge: boolean): Backend {
    const { Model, routes: { read }, options, parts: { lists } } = this;
    const { serverIds = false, readFirst = true, idField, bodyKey, batchKey } = options;
    const { id, fields } = infoOf(Model);
    const { key: idKey, kind } = id as FieldInfo;
    const unwritten = fields.filter(({ writable }) => !writable).map(({ key }) => [key]);
    const nested = missingPaths(record, sendable(Model, record)).filter((path) => path.length > 1);
    const parent = parentOf(entry.collection);
    return {
      idKey, numericId: kind === 'number' || kind === 'bigint', serverIds, merge, readFirst, idField, bodyKey, batchKey,
      readOnly: [...unwritten, ...nested],
      idempotent: options.idempotent ?? this.parts.idempotent,
      read: read && { ...withQuery(plan(read, record).request, options.query), envelope: read.envelope },
      readIsKnown: Boolean(options.routes?.read),
      lists: this.listsOf(entry, record),
      listsAll: options.routes?.list !== undefined,
      listed: lists.keysOf(entry.collection),
      parent: lists.knows(parentOf(parent)) ? parent : undefined,
    };
  }

  /** The page that brought the record, and then the collection's other lists, to which it may move. */
  private listsOf({ collection, list: own }: Entry, record: Dict): ListSpec[] {
    const route = this.options.routes?.list;
    const known = this.parts.lists.of(collection);
    if (route === undefined) return own ? [own, ...known.filter(({ page }) => !same(page, own.page))] : known;
    if (route === null) return [];
    const { method, path, json, contentType } = plan(route, record).request;
    const query = known.find((list) => plainPath(list.path) === plainPath(path))?.options;
    // A route with values of its own is sent as it is. Any other is paged as the client says.
    const paged = path.includes('?') || json !== undefined ? false : undefined;
    const rows = { envelope: route.envelope ?? query?.envelope, itemsField: query?.itemsField };
    return [{ path, options: { ...rows, method, body: json as Object | undefined, contentType, paged } }];
  }
}
