import { say } from '../language';
import { ApiError } from './ApiError';
import { ApiErrorKind } from './ApiErrorKind';
import type { Attempt, Outcome } from './ApiResponse';
import { CancelToken } from './CancelToken';
import { withCookies } from './cookies/withCookies';
import { Countdown } from './Countdown';
import { type Credentials, credentialsFrom } from './credentials';
import { builtInTransport } from './defaultTransport';
import type { Connection } from './events/Connection';
import { EventReader } from './events/EventReader';
import { type Fault, faultOf, tooLarge } from './faults';
import type { FileSink } from './FileSink';
import { followRedirects } from './followRedirects';
import { addHeaders } from './headers';
import { HttpFailure } from './HttpFailure';
import { judge, type Wanted } from './judge';
import type { BeforeSend, OutgoingRequest } from './options';
import { type Prepared, secretHeaders } from './prepare';
import { LONG_BYTES, Reply } from './Reply';
import { isSafeToRepeat } from './retry';
import { maskSecrets, maskUrl, secretsInUrl } from './secrets';
import type { Settings } from './settings';
import { Transfer } from './Transfer';
import type { TransportRequest, TransportResponse } from './Transport';
import { formatUrl, parseUrl } from './url';
import { Verdict } from './Verdict';
import type { Waits } from './Waits';
import { withoutNotice } from './withoutNotice';

const LONGEST_REASON = 500;
const LARGE_BODY = 256 * 1024;
// A call that is given this long, as a query for a picture is, expects to hold its connection for a while.
const LONG_TIMEOUT = 300_000;

/** How the reply to a call is taken in. */
export interface Receiving {
  /** Unset when any body will do. */
  wanted?: Wanted;
  /** Takes the body in place of memory. */
  sink?: FileSink;
  /** Takes the events, if the reply is a stream. */
  events?: Connection;
  /** Whether the server may have acted on a call that this one carries on from. */
  mayHaveArrived?: boolean;
}

/** Makes the attempts of one call, one at a time, and keeps their log. */
export class Exchange {
  /** Those of the latest attempt. */
  credentials: Credentials | undefined;
  /** Whether the latest attempt went out, and may go out again. */
  repeatable = false;
  /** The error of an attempt that failed only by the guess about its result code. */
  guess: ApiError | undefined;
  /** Whether the server may have acted on any attempt so far. */
  private mayHaveArrived: boolean;
  private readonly log: Attempt[] = [];
  private readonly secrets: string[] = [];
  private readonly url: string;
  private readonly shownUrl: string;

  constructor(
    private readonly prepared: Prepared,
    private readonly settings: Settings,
    private readonly waits: Waits,
    private readonly reading: Receiving,
    private readonly owner: object,
  ) {
    this.url = formatUrl(prepared.url);
    this.shownUrl = prepared.url.query ? maskUrl(this.url) : this.url;
    this.mayHaveArrived = reading.mayHaveArrived === true;
  }

  /** Another attempt would deliver them again. */
  get hasDeliveredEvents(): boolean {
    return this.reading.events?.hasDelivered === true;
  }

  /** Throws when the request could not be made; a failure on the wire is an outcome. */
  async attempt(): Promise<Outcome> {
    const { authClient, beforeSend } = this.settings;
    this.waits.check();
    if (authClient && this.prepared.url.origin === this.prepared.home) {
      this.credentials = await this.waitForAuth(credentialsFrom(authClient));
    }
    const request = this.build();
    if (beforeSend) await this.amend(request, beforeSend);
    this.waits.check();
    this.repeatable = isSafeToRepeat(request.method, request.headers, this.settings);

    const startedAt = Date.now();
    let outcome: Outcome;
    try {
      const reply = new Reply(await this.send(request));
      if (this.isLongJson(reply)) await reply.parseAhead();
      outcome = this.judge(request, this.settings.forEdit ? withoutNotice(reply) : reply);
    } catch (thrown) {
      if (!(thrown instanceof HttpFailure) || thrown.mayHaveArrived) this.mayHaveArrived = true;
      outcome = this.outcome(new Reply(), faultOf(thrown, ApiErrorKind.Network, say('The request failed: ', '请求失败：')));
    }
    this.log.push({ status: outcome.reply.status, error: outcome.error, startedAt, duration: Date.now() - startedAt });
    return outcome;
  }

  waitForAuth<T>(work: Promise<T>): Promise<T> {
    const late = (limit: number): HttpFailure =>
      new HttpFailure(ApiErrorKind.Auth, say(`Signing in did not finish within ${limit} ms.`, `登录没有在 ${limit} 毫秒内完成。`), true);
    return this.waits.for(work, this.settings.timeout, late);
  }

  outcome(reply: Reply, fault?: Fault): Outcome {
    const { method } = this.prepared;
    const url = this.shownUrl;
    if (!fault) return { method, url, reply, log: this.log };
    const masked = maskSecrets(fault.reason, this.allSecrets());
    const reason = masked.length > LONGEST_REASON ? `${masked.slice(0, LONGEST_REASON)}…` : masked;
    const { mayHaveArrived } = this;
    const error = new ApiError({ ...fault, method, url, reason, status: reply.status, mayHaveArrived });
    return { method, url, reply, log: this.log, error };
  }

  allSecrets(): string[] {
    const cookies = this.settings.cookies?.header(this.url).split('; ').map((pair) => pair.replace(/^.*?=/, '')) ?? [];
    return [...this.secrets, ...cookies, ...secretsInUrl(this.url)];
  }

  private build(): TransportRequest {
    const { method, body } = this.prepared;
    const given = addHeaders({}, this.credentials?.headers);
    const headers = { ...this.prepared.headers, ...given };
    // A little past the deadline, so that the client reports it and the transport only cleans up.
    const timeout = Math.min(this.attemptLimit() || Infinity, Math.max(0, this.waits.timeLeft()) + 100);
    const request: TransportRequest = {
      method,
      url: this.url,
      headers,
      credentialHeaders: Object.keys(given),
      body: body?.length ? body : undefined,
      timeout: timeout === Infinity ? 0 : Math.ceil(timeout),
      maxResponseBytes: this.settings.maxResponseBytes,
      options: this.settings.transportOptions,
    };
    this.noteSecrets(request);
    return request;
  }

  private noteSecrets(request: TransportRequest): void {
    const { headers, credentialHeaders } = request;
    credentialHeaders.push(...secretHeaders(headers).filter((name) => !credentialHeaders.includes(name)));
    for (const name of credentialHeaders) {
      if (name in headers) this.secrets.push(headers[name]);
    }
  }

  private async amend(request: TransportRequest, beforeSend: BeforeSend): Promise<void> {
    const { method, url, headers, body } = request;
    const attempt = this.log.length + 1;
    const draft: OutgoingRequest = { method, url, attempt, headers: { ...headers }, body: body?.slice() };
    if ((await this.waits.for(beforeSend(draft))) === false) {
      throw new Error(say('The app refused to send the request', '应用拒绝发送这个请求'));
    }
    const target = parseUrl(draft.url);
    request.url = formatUrl(target);
    request.headers = addHeaders({}, draft.headers);
    request.body = draft.body?.length ? draft.body : undefined;
    if (target.origin !== this.prepared.url.origin) {
      for (const name of [...request.credentialHeaders, ...this.prepared.homeHeaders]) {
        if (request.headers[name] === headers[name]) delete request.headers[name];
      }
      this.credentials = undefined;
    }
    this.secrets.push(...secretsInUrl(request.url));
    this.noteSecrets(request);
  }

  private async send(request: TransportRequest): Promise<TransportResponse> {
    const abandoned = new CancelToken();
    // A deadline that comes first is the one to report.
    const countdown = new Countdown(this.attemptLimit() < this.waits.timeLeft() ? this.settings.timeout : 0);
    if (this.isLongTransfer(request)) {
      request.onQueued = (waiting): void => (waiting ? countdown.pause() : countdown.restart());
    }
    try {
      return await this.waits.for(countdown.run(() => this.transmit(request, abandoned, countdown)));
    } catch (thrown) {
      abandoned.cancel();
      const unsupported = thrown instanceof HttpFailure && thrown.kind === ApiErrorKind.Unsupported;
      if (!unsupported || !this.settings.methodOverride || ['GET', 'POST'].includes(request.method)) throw thrown;
      const headers = { ...request.headers, 'x-http-method-override': request.method };
      this.waits.check();
      return this.send({ ...request, method: 'POST', headers });
    } finally {
      countdown.end();
    }
  }

  private transmit(
    request: TransportRequest, abandoned: CancelToken, countdown: Countdown,
  ): Promise<TransportResponse> {
    const { settings, reading: { sink, events } } = this;
    const bare = followRedirects(settings.transport ?? builtInTransport);
    let transport = settings.cookies && !settings.anonymous ? withCookies(bare, settings.cookies) : bare;
    if (events) transport = new EventReader(transport, events, settings.maxResponseBytes, countdown);
    if (!this.isWatched()) return transport.send(request, abandoned);
    return new Transfer(settings, sink, countdown).run(transport, request, abandoned);
  }

  private isWatched(): boolean {
    const { onUploadProgress, onDownloadProgress } = this.settings;
    return Boolean(this.reading.sink ?? onUploadProgress ?? onDownloadProgress);
  }

  private isLongTransfer({ body }: TransportRequest): boolean {
    if (this.reading.events) return false;
    return this.isWatched() || (body?.length ?? 0) >= LARGE_BODY || this.settings.timeout >= LONG_TIMEOUT;
  }

  /** For a download or a stream, `timeout` limits silence and not the whole. */
  private attemptLimit(): number {
    return this.reading.sink || this.reading.events ? 0 : this.settings.timeout;
  }

  private isLongJson(reply: Reply): boolean {
    const { maxResponseBytes, repeats } = this.settings;
    const { length } = reply.bytes;
    return this.reading.wanted !== undefined && length > LONG_BYTES && length <= maxResponseBytes && !repeats?.(reply);
  }

  private judge(request: TransportRequest, reply: Reply): Outcome {
    const { settings, owner } = this;
    // The device checks its limit before each chunk, so the last chunk can pass it.
    if (reply.bytes.length > settings.maxResponseBytes) throw tooLarge(settings.maxResponseBytes);
    const objection = judge({ request, reply, settings, wanted: this.reading.wanted, owner });
    // After a redirect, it may be only the page behind a finished write that asks for a sign-in.
    if (objection?.verdict !== Verdict.SignIn || reply.redirects.length > 0) this.mayHaveArrived = true;
    const outcome = this.outcome(reply, objection);
    if (objection?.guessed) this.guess = outcome.error;
    return objection?.tolerated ? { ...outcome, error: undefined, objection: outcome.error } : outcome;
  }
}
