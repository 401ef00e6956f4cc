import { failureOf } from '../../http/ApiResponse';
import { outcomeKeys } from '../../http/codeEnvelope';
import {
  type ApiError, ApiErrorKind, type ApiResponse, CancelToken, type HttpClient, type RequestOptions, Verdict,
} from '../../http/index';
import { memberAt } from '../../http/memberAt';
import { type ListSpec, readRows, type Rows } from '../../http/paging/readRows';
import { runProcessors } from '../../http/processors';
import { isFormType } from '../../http/requestBody';
import { textOf } from '../../json/numbers';
import { type Dict, hasOwn, isPlain, mapValues, own } from '../../json/values';
import { toPlain } from '../../model/index';
import { pick } from '../../records/changes';
import type { Entry } from '../../records/Entry';
import { BYTES_TIMEOUT, isForeignReply, isGone, isOffline, needsSignIn } from '../../records/failures';
import { pathWithId } from '../../records/paths';
import type { Backend, Edit } from '../Edit';
import type { Queued } from '../EditQueues';
import type { Outgoing } from '../requests/outgoing';
import { idIn, recordIn, type ReplyBody, sameId } from '../requests/replies';
import { leadsAway } from '../requests/routes';

/** With these a server's own page may say that it has no such route. A web app's catch-all says 200. */
const NO_ROUTE = [200, 400, 403, 404, 405, 501];
export const MAX_PAGES = 200;

export interface Answer extends ReplyBody {
  /** Unset exactly when the API accepted the request. */
  error: ApiError | undefined;
  headers: Record<string, string>;
}

/** What looking for a record on the server gave. With neither field, this backend has no way to show it. */
export interface Sighting {
  error?: ApiError;
  /** `null` if it has been deleted. */
  record?: Dict | null;
  header?: string;
  /** A list has answered. That it lacks the record proves nothing by itself. */
  searched?: boolean;
  /** No list has it, not even one that came whole and has no filter. */
  unlisted?: boolean;
}

/** A record may have a `success` or a `code` of its own. An envelope shares no other value with it, such as the id. */
function isRecordItself(json: Dict, record: Dict): boolean {
  const outcome = outcomeKeys(json);
  const others = Object.keys(json).filter((key) => !outcome.includes(key) && json[key]);
  return outcome.every((key) => hasOwn(record, key)) && others.some((key) => json[key] === own(record, key));
}

/** A form has no null, and a field that is left out would keep its value. */
function withBlanks(body: unknown, changes: Dict): unknown {
  if (!isPlain(body)) return body;
  return mapValues(body, (value, key) => (value === null && hasOwn(changes, key) ? '' : withBlanks(value, changes)));
}

function isFiltered({ path, options: { query, body } }: ListSpec): boolean {
  return path.includes('?') || Object.keys({ ...query, ...body }).length > 0;
}

function mayLackRoute(error: ApiError | undefined): boolean {
  return isForeignReply(error) && NO_ROUTE.includes(error?.status ?? 0);
}

/** Makes the outbox's requests. */
export class Courier {
  /** How many replies the API has given, here and to queries. */
  answers = 0;
  /** The last request found no API, or no session. */
  unreachable = false;
  signedOut = false;
  readonly closing = new CancelToken();
  /** A copy in the device's or a proxy's cache would defeat the purpose of a read. */
  private readonly reading: RequestOptions = {
    customHeaders: { 'Cache-Control': 'no-cache' }, maxAttempts: 1, cancelToken: this.closing,
  };

  constructor(private readonly client: HttpClient) {}

  heard(error: ApiError | undefined): void {
    if (error?.kind === ApiErrorKind.Cancelled) return;
    this.unreachable = isOffline(error);
    if (this.unreachable) return;
    this.signedOut = needsSignIn(error);
    this.answers++;
  }

  write(call: Outgoing, edit: Edit, given: Pick<RequestOptions, 'cancelToken' | 'onUploadProgress'>): Promise<Answer> {
    const tag = edit.action === 'create' || edit.action === 'perform' ? '' : edit.ifMatch ?? edit.etag ?? '';
    const options = { idempotencyKey: edit.key, customHeaders: tag === '' ? undefined : { 'If-Match': tag } };
    const upload = edit.file === undefined ? {} : { timeout: BYTES_TIMEOUT };
    const isForm = isFormType(call.contentType ?? this.client.options.contentType);
    const body = isForm ? (withBlanks(call.body, edit.changes) as Object) : call.body;
    return this.send({ ...call, body }, edit.base, { ...given, ...options, ...upload });
  }

  async readList(list: ListSpec, maxPages: number): Promise<Rows> {
    const rows = await readRows(this.client, list, maxPages, this.reading);
    this.heard(rows.error);
    return rows;
  }

  /** The file that the server has where an edit is to put or delete one. */
  async readBytes({ queue, edit }: Queued): Promise<{ bytes?: Uint8Array; error?: ApiError }> {
    const options = { ...this.reading, timeout: BYTES_TIMEOUT };
    const response = await this.client.send('GET', pathWithId(edit.request.path, queue.entry.id), options);
    const error = failureOf(response);
    return error === undefined ? { bytes: response.bytes } : { error };
  }

  /** Reads the start of the collection, to learn how the server is doing. */
  probe({ lists }: Backend, collection: string): Promise<Rows> {
    const list = lists[0] ?? { path: collection, options: { paged: false, method: 'GET' } };
    return this.readList({ ...list, page: undefined }, 1);
  }

  /** Gives the failure if the server does not answer a read either. Without a known list, any page from it will do. */
  async checkServer({ queue, edit }: Queued): Promise<ApiError | undefined> {
    const { error } = await this.probe(edit.backend, queue.entry.collection);
    const isCrash = error?.status === 500;
    const isApi = error?.verdict === Verdict.Refused || (isCrash && !isForeignReply(error));
    const mayHaveNoList = edit.backend.lists.length === 0 && (isCrash || mayLackRoute(error));
    return isApi || mayHaveNoList ? undefined : error;
  }

  /** Reads what the record lies within: its list, or else its parent. If that is gone too, the record may come back. */
  async readHome({ queue, edit: { backend } }: Queued): Promise<Pick<Rows, 'error' | 'hasBody'>> {
    if (backend.lists.length > 0) return this.probe(backend, queue.entry.collection);
    if (backend.parent === undefined) return {};
    const { error } = await this.send({ method: 'GET', path: backend.parent }, {}, this.reading);
    return { error, hasBody: true };
  }

  /**
   * Reads a record by itself, or else finds it in its list.
   *
   * @param known What the app knows of it, for the keys that its list leaves out.
   */
  async look({ queue: { entry }, edit: { backend } }: Queued, known: Dict): Promise<Sighting> {
    const single = await this.readOne(backend, entry, entry.id, known);
    const gone = single.record === null || isGone(single.error);
    // A refusal by status says that this address is not for reading. A result code or a 500 may say the same, or not.
    const crashed = single.error?.verdict === Verdict.TryLater && [500, 501].includes(single.error.status);
    const unexplained = crashed ? backend.lists.length > 0 : single.error && single.error.status < 300 && !gone;
    if (single.record || (single.error && single.error.verdict !== Verdict.Refused && !crashed)) return single;

    let row: Dict | undefined;
    let searched = false;
    let absent = false;
    let sawAll = false;
    for (let index = 0; index < backend.lists.length && row === undefined; index++) {
      const list = backend.lists[index];
      const { error, rows, isWhole } = await this.readList(list, backend.listsAll ? MAX_PAGES : 1);
      const needsOption = backend.listsAll && error?.kind === ApiErrorKind.Validation;
      if (error && (error.verdict !== Verdict.Refused || needsOption)) return { error };
      searched ||= error === undefined;
      row = rows.find((each) => sameId(idIn(each, backend), entry.id));
      absent = backend.listsAll && isWhole && row === undefined;
      sawAll ||= isWhole && !isFiltered(list);
    }
    // A key that the list gives once is one of its own, so a later row without it has a null there.
    backend.listed = [...new Set([...backend.listed, ...Object.keys(row ?? {})])];
    const otherKeys = Object.keys(known).filter((key) => !backend.listed.includes(key));
    if (unexplained && !absent && (row === undefined || otherKeys.length > 0)) return single;
    if (row !== undefined) return { record: toPlain({ ...pick(known, otherKeys), ...row }) as Dict, searched };
    return { record: gone || absent ? null : undefined, searched, unlisted: sawAll };
  }

  /** @param id The record's own, or one that may be its real id. */
  async readOne(backend: Backend, { collection, id: madeFor }: Entry, id: string, known: Dict = {}): Promise<Sighting> {
    const { read } = backend;
    if (read === undefined || leadsAway(read.path, '{id}', id)) return {};
    const withId = (value: unknown): unknown => (id !== madeFor && textOf(value) === madeFor ? id : value);
    const body = (isPlain(read.json) ? mapValues(read.json, withId) : read.json) as Object | undefined;
    const call = { ...read, path: pathWithId(read.path, id), body };
    const ask = (): Promise<Answer> => this.send(call, known, this.reading);
    const isApiThere = async (): Promise<boolean> => !isOffline((await this.probe(backend, collection)).error);
    let answer = await ask();
    // A record that no list has brought came whole from a query of its own, so the write can be tried in any case.
    if (mayLackRoute(answer.error) && backend.lists.length === 0) return {};
    if (mayLackRoute(answer.error) && await isApiThere()) {
      answer = await ask();
      if (mayLackRoute(answer.error) && await isApiThere()) return {};
    }
    if (answer.error !== undefined) return { error: answer.error };
    const envelope = read.envelope ?? answer.envelope;
    const record = recordIn({ json: answer.json, envelope }, backend, id);
    if (record !== undefined) return { record, header: answer.headers['etag'] };
    // This is how a backend with result codes says that it has no such record.
    return memberAt(answer.json, envelope ?? 'data') === null ? { record: null } : {};
  }

  private async send(call: Outgoing, record: Dict, options: RequestOptions): Promise<Answer> {
    const { method, path, body, contentType } = call;
    const { client } = this;
    const isValue = (json: Dict): boolean => isRecordItself(json, record);
    const all = { ...options, body, contentType, isValue, forEdit: true, maxAttempts: 1, envelope: '' };
    const response = await client.sendAs(method, path, undefined, all);
    const error = failureOf(response);
    this.heard(error);
    const json = error === undefined ? response.value ?? response.text : this.bodyOfFailure(response);
    return { error, json, envelope: client.options.envelope, headers: response.headers };
  }

  /** A 412 may carry the record. */
  private bodyOfFailure({ json, replaced }: ApiResponse): unknown {
    try {
      return replaced ? null : runProcessors(this.client.inboundProcessors, json);
    } catch {
      return null;
    }
  }
}
