import { isEnvelope, memberAt } from '../http/envelope';
import type { ApiError } from '../http/index';
import { isPlain } from '../json/values';
import { type ModelClass, ValidationError } from '../model/index';
import type { QueryOptions } from './options';
import { addressOf, plainPath } from './paths';
import type { Body } from './Read';
import type { Services } from './Services';
import type { Content, Page, Source } from './Source';

export function unexpected(value: unknown, message: string): ValidationError {
  return new ValidationError([{ property: '', value: value as Object, constraints: [message] }]);
}

export function unwrap(services: Services, options: QueryOptions, json: unknown, wrapped: boolean): unknown {
  const path = options.envelope ?? services.client.options.envelope ?? (wrapped ? 'data' : '');
  const value = memberAt(json, path);
  if (value === undefined) throw unexpected(json, `it has no "${path}"`);
  return value;
}

export class ModelSource implements Source {
  readonly binary = false;
  readonly many = false;
  readonly path: string;
  readonly firstAddress: string;

  constructor(
    private readonly services: Services,
    path: string,
    private readonly Model: ModelClass<object>,
    private readonly options: QueryOptions,
  ) {
    this.path = plainPath(path);
    this.firstAddress = addressOf(path, options.query ?? {});
  }

  page(body: Body, stamp: number, earlier: Page | undefined): Page {
    const { Model, services } = this;
    const record = unwrap(services, this.options, body.value, isEnvelope(body.value, Model));
    if (record === null) return { body, stamp, items: [] };
    if (!isPlain(record)) throw unexpected(record, 'it is not an object');
    if (services.records.idOf(Model, record) === '') {
      const unchanged = earlier !== undefined && earlier.body.value === body.value;
      return { body, stamp, items: unchanged ? earlier.items : [services.records.store.merge(Model, record)] };
    }
    const lane = services.lanes.at(this.path);
    const laneOf = (id: string): typeof lane => (lane?.id === id ? lane : undefined);
    const etag = body.headers['etag'];
    return { body, stamp, items: services.records.take({ Model, records: [record], stamp, etag, laneOf }) };
  }

  content([page]: Page[], error: ApiError | undefined): Content {
    const { records, lanes } = this.services;
    const gone = error?.status === 404 || error?.status === 410;
    // Also with a page, since this is what joins a model to edits that were made through another class.
    const known = this.known();
    const model = page ? page.items[0] : gone && !lanes.isUnborn(this.path) ? undefined : known;
    const items = model !== undefined && records.shows(model) ? [model] : [];
    return { items, total: items.length, local: items.length > 0 };
  }

  /** The record at this path, if a list or an edit has already brought it. */
  private known(): object | undefined {
    const { records, lanes } = this.services;
    const lane = lanes.at(this.path);
    const id = this.path.slice(this.path.lastIndexOf('/') + 1);
    return lane === undefined ? records.store.get(this.Model, id) : records.modelOf(this.Model, lane);
  }
}

export class BytesSource implements Source {
  readonly binary = true;
  readonly many = false;
  readonly path: string;
  readonly firstAddress: string;

  constructor(private readonly services: Services, path: string, options: QueryOptions) {
    this.path = plainPath(path);
    this.firstAddress = addressOf(path, options.query ?? {});
  }

  page(body: Body, stamp: number): Page {
    return { body, stamp, items: [body.value as Uint8Array] };
  }

  content([page]: Page[]): Content {
    const unsent = this.services.lanes.busy()
      .flatMap((lane) => lane.active.filter(({ part }) => part !== undefined && `${lane.path}/${part}` === this.path))
      .pop();
    const items = unsent === undefined ? page?.items ?? [] : unsent.bytes === undefined ? [] : [unsent.bytes];
    return { items, total: items.length, local: unsent !== undefined };
  }
}
