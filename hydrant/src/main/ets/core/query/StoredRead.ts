import { type ApiError, type ApiResponse, CancelToken, type HttpClient } from '../http/index';
import { failureOf } from '../http/ApiResponse';
import type { Reply } from '../http/Reply';
import { Listeners } from '../Listeners';
import { isGone } from '../records/failures';
import { plainPath } from '../records/paths';
import type { Writes } from '../records/Writes';
import type { AccountFiles } from '../storage/AccountFiles';
import type { Clock } from '../storage/Clock';
import { type Frame, nameFor } from '../storage/frame';
import { type Body, bodyOfFile, bodyOfReply, repeatsOf } from './Body';
import { fileNameOf } from './readFiles';
import type { ReadRequest } from './ReadRequest';

// Stored reads are removed oldest first, so one that is in use but never changes is written again now and then.
const REWRITE_AFTER = 7 * 24 * 3600_000;
// A digest or a time has a long run of letters and digits, which a counter lacks. One at the end is a counter, too.
const DIGEST = /[0-9a-z]{8}/i;
const COUNTER_AT_END = /[:_.-]v?\d{1,2}"$/;

export interface ReadNeeds {
  readonly client: HttpClient;
  readonly files: AccountFiles;
  readonly clock: Clock;
  readonly writes: Writes;
}

interface Call {
  token: CancelToken;
  /** Unset until the request goes out. */
  stamp?: number;
  done: Promise<void>;
}

/** The latest reply to one request, in memory and on disk, shared by all the queries that make that request. */
export class StoredRead {
  readonly key: string;
  readonly binary: boolean;
  readonly changes = new Listeners();
  readonly invalidations = new Listeners();
  /** The paths under which it is invalidated: its own, and those of the queries that have used it. */
  readonly paths = new Set<string>();
  /** The headers that are kept with the body. */
  readonly headerNames = new Set(['etag', 'link', 'content-type']);
  /** A query that has used it wants the body kept after a 404. */
  keepIfGone = false;
  body: Body | undefined;
  /** When the request went out that gave or confirmed `body`. */
  stamp = 0;
  error: ApiError | undefined;
  private answeredAt = -Infinity;
  private invalidAt = 0;
  private call: Call | undefined;
  private restoring: Promise<void> | undefined;
  private readonly file: string;
  /** Its file under the name that release 1.0 gave it, if there is one. */
  private oldFile: string | undefined;

  /** @param mayStore Whether the reply to a request with this stamp may go to the disk. */
  constructor(
    private readonly needs: ReadNeeds, request: ReadRequest, private readonly mayStore: (stamp: number) => boolean,
  ) {
    this.key = request.key;
    this.binary = request.binary;
    this.file = fileNameOf(request);
  }

  isFresh(milliseconds: number): boolean {
    // After the clock was set back, the age is negative.
    const age = Date.now() - this.answeredAt;
    return this.stamp > this.invalidAt && this.error === undefined && age >= 0 && age < milliseconds;
  }

  /** Makes the next `fetch` a new request, since one that is under way may bring the old state. */
  expire(): void {
    this.invalidAt = this.needs.clock.next();
  }

  restore(): Promise<void> {
    const { clock } = this.needs;
    return (this.restoring ??= this.readFile().then((body) => {
      if (body === undefined || this.stamp !== 0) return;
      const stamp = body.storedStamp as number;
      this.body = body;
      // A stamp from the future, after the time was set back, would outrank every new reply.
      this.stamp = stamp < clock.next() ? stamp : 1;
      this.changes.call();
    }));
  }

  /** Never rejects. Resolves when the newest request has ended. */
  fetch(request: ReadRequest): Promise<void> {
    if (this.call === undefined || (this.call.stamp ?? Infinity) < this.invalidAt) {
      this.abandon();
      const call: Call = { token: new CancelToken(), done: this.restore().then(() => this.run(call, request)) };
      this.call = call;
    }
    return this.call.done;
  }

  abandon(): void {
    this.call?.token.cancel();
    this.call = undefined;
  }

  /** Stores a body. Called once it has proved valid, so that a bad reply never replaces a good one. */
  keep(body: Body): void {
    const { stamp, key } = this;
    if (body !== this.body || body.stored || body.bytes === undefined || !this.mayStore(stamp)) return;
    body.stored = true;
    const head = { 'key': key, 'stamp': stamp, 'headers': body.headers };
    // Without room on the disk, the app still works online.
    this.needs.files.write('reads', this.file, head, body.bytes).then(() => this.removeOldFile(), () => undefined);
  }

  /** Call it when the file is removed, so that the next reply is stored even if it is the same. */
  forgetFile(): void {
    if (this.body !== undefined) this.body.stored = false;
  }

  /** Takes what a write has just put at this address. */
  replace(bytes: Uint8Array | undefined): void {
    this.abandon();
    this.stamp = this.needs.clock.next();
    this.error = undefined;
    if (bytes === undefined) this.drop();
    else this.keep((this.body = { value: bytes, headers: {}, bytes }));
    this.changes.call();
  }

  private async readFile(): Promise<Body | undefined> {
    const { files, client } = this.needs;
    const parse = (frame: Frame): Promise<Body> | undefined =>
      frame.head['key'] === this.key ? bodyOfFile(frame, this.binary, client) : undefined;
    const body = await files.read('reads', this.file, parse);
    if (body !== undefined) return body;
    const oldFile = nameFor(this.key);
    const old = await files.read('reads', oldFile, parse);
    if (old !== undefined) this.oldFile = oldFile;
    return old;
  }

  private async run(call: Call, request: ReadRequest): Promise<void> {
    const held = this.body;
    const stamp = (call.stamp = this.needs.clock.next());
    const repeats = repeatsOf(held, request, this.needs.client);
    const response = await this.send(request, this.etagToCheck(request, stamp), repeats, call.token);
    if (this.call !== call) return this.call?.done;
    this.call = undefined;
    const failure = failureOf(response);
    this.error = response.error ?? (response.replaced ? undefined : failure);
    this.needs.writes.heard(failure);
    if (this.error === undefined) {
      this.body = bodyOfReply(response, this.headerNames, held, repeats(response));
      this.stamp = stamp;
      this.answeredAt = Date.now();
    } else if (isGone(this.error) && !this.outlastsRecord(request)) {
      this.stamp = stamp;
      this.drop();
    }
    this.changes.call();
  }

  /** With edits there, the user still needs to see what those are about. */
  private outlastsRecord({ address }: ReadRequest): boolean {
    return this.keepIfGone || this.needs.writes.hasEditsAround(plainPath(address));
  }

  private send(
    request: ReadRequest, etag: string | undefined, repeats: (reply: Reply) => boolean, cancelToken: CancelToken,
  ): Promise<ApiResponse> {
    const { client } = this.needs;
    const { address, page } = request;
    const customHeaders = { ...request.options.customHeaders };
    if (etag !== undefined) customHeaders['If-None-Match'] = etag;
    const options = { ...request.options, customHeaders, repeats, cancelToken };
    if (this.binary) return client.send(page.method, address, options);
    return client.sendAs(page.method, address, undefined, options);
  }

  private etagToCheck({ page }: ReadRequest, now: number): string | undefined {
    const etag = this.body?.headers['etag'];
    // To any method but GET, a server answers a matching tag with 412.
    if (etag === undefined || page.method !== 'GET') return undefined;
    if (now - (this.body?.storedStamp ?? now) > REWRITE_AFTER) return undefined;
    if (DIGEST.test(etag) && !COUNTER_AT_END.test(etag)) return etag;
    // After a server is restored from a backup its version numbers come round again, and a 304 would confirm other
    // content. Bytes cost too much to fetch each time, so their number is believed until they are invalidated.
    return this.binary && this.stamp > this.invalidAt ? etag : undefined;
  }

  private drop(): void {
    this.body = undefined;
    this.needs.files.remove('reads', this.file).catch(() => undefined);
    // A write can empty a read that has not looked for its old file.
    this.oldFile = nameFor(this.key);
    this.removeOldFile();
  }

  private removeOldFile(): void {
    if (this.oldFile !== undefined) this.needs.files.remove('reads', this.oldFile).catch(() => undefined);
    this.oldFile = undefined;
  }
}
