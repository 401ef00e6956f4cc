import { faultOf } from '../http/faults';
import { ApiError, ApiErrorKind } from '../http/index';
import { maskUrl } from '../http/secrets';
import { say } from '../language';
import { ValidationError, type ValidationDetail } from '../model/index';
import type { Body } from './Body';
import type { Cache } from './Cache';
import type { Page, QueryData } from './QueryData';
import type { ReadRequest } from './ReadRequest';
import type { StoredRead } from './StoredRead';

export interface PageEvents {
  /** The page before this one. */
  previous(): Page | undefined;
  /** @param replaced The page as it was. The same as `page` if only the error has changed. */
  onChange(replaced: Page | undefined): void;
  onInvalidated(): void;
}

/** A fault in a reply that the API gave as a success. */
export function replyError(
  request: ReadRequest, kind: ApiErrorKind, reason: string, details?: ValidationDetail[],
): ApiError {
  const { page, address } = request;
  return new ApiError({ kind, method: page.method, url: maskUrl(address), status: 200, reason, details });
}

function invalidReply(request: ReadRequest, cause: unknown): ApiError {
  if (!(cause instanceof ValidationError)) {
    return replyError(request, ApiErrorKind.Validation, faultOf(cause, ApiErrorKind.Validation).reason);
  }
  const reason = say(`The reply has unexpected data: ${cause.message}`, `响应中有不符合预期的数据：${cause.message}`);
  return replyError(request, ApiErrorKind.Validation, reason, cause.details);
}

/** Keeps one page in step with its stored read, whichever query fetched that. No method rejects. */
export class PageLoader {
  readonly read: StoredRead;
  /** Why the read's body gave no page. */
  private invalid: ApiError | undefined;
  private taking: Promise<void> | undefined;
  /** The body whose page is being made in slices. */
  private slicing: Body | undefined;
  private stops: (() => void)[] = [];

  /** @param page What to show until the read has a body. */
  constructor(
    cache: Cache,
    readonly request: ReadRequest,
    private readonly data: QueryData,
    private readonly events: PageEvents,
    public page: Page | undefined,
  ) {
    const read = (this.read = cache.read(request));
    read.paths.add(data.path).add(data.collection ?? data.path);
    data.headerNames.forEach((name) => read.headerNames.add(name));
  }

  get error(): ApiError | undefined {
    return this.read.error ?? this.invalid;
  }

  /** Takes what is in memory before it returns. */
  start(): void {
    const { read } = this;
    const take = (): void => void (this.taking = this.take());
    this.stops = [read.changes.add(take), read.invalidations.add(() => this.events.onInvalidated())];
    if (read.body !== undefined) take();
  }

  stop(): void {
    this.stops.splice(0).forEach((stop) => stop());
    if (this.read.changes.size === 0) this.read.abandon();
  }

  async restore(): Promise<void> {
    await this.read.restore();
    await this.taking;
  }

  async fetch(): Promise<void> {
    await this.read.fetch(this.request);
    await this.taking;
  }

  /** Stores the reply that gave the page. */
  keep(): void {
    if (this.page !== undefined) this.read.keep(this.page.body);
  }

  private async take(): Promise<void> {
    const { read, request, data, events } = this;
    // A 304 often confirms a stored reply while that is still being read.
    if (read.body !== undefined && read.body === this.slicing) await this.taking;
    const { body, stamp } = read;
    const replaced = this.page;
    const isWanted = (): boolean => this.stops.length > 0 && read.body === body;
    if (!isWanted()) return;
    try {
      if (body === undefined) {
        if (stamp > 0) this.page = undefined;
      } else if (replaced?.body !== body || replaced.stamp !== stamp) {
        const making = data.page({ request, body, stamp }, { replaced, previous: events.previous, isWanted });
        if (making instanceof Promise) this.slicing = body;
        const page = making instanceof Promise ? await making : making;
        if (page === undefined) return await this.giveWay(body);
        this.show(page, replaced);
      }
      this.invalid = undefined;
    } catch (cause) {
      if (!isWanted()) return await this.giveWay(body);
      this.invalid = invalidReply(request, cause);
    }
    if (this.slicing === body) this.slicing = undefined;
    events.onChange(replaced);
  }

  private show(page: Page, replaced: Page | undefined): void {
    const { body } = page;
    const before = replaced?.request.key === page.request.key ? replaced.body : undefined;
    // The file that this run has written will do, although the envelope may have a new time or request id.
    if (page.alike && before?.stored && before.storedStamp === undefined) body.stored = true;
    body.merged = true;
    this.page = page;
  }

  /** Whoever waits for an outdated body gets the newer one. */
  private async giveWay(body: Body | undefined): Promise<void> {
    if (this.slicing === body) this.slicing = undefined;
    if (this.stops.length > 0) await this.taking;
  }
}
