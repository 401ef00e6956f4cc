import { ApiErrorKind } from './ApiErrorKind';
import type { CancelToken } from './CancelToken';
import { HttpFailure } from './HttpFailure';
import { LONGEST_TIMER } from './timers';
import type { Transport, TransportRequest, TransportResponse } from './Transport';

// As a multiple of the limit on silence: five minutes by default.
const LEG_TIME = 30;

/**
 * Lets a download that has stalled give up its connection. @kit.NetworkKit closes a silent connection only when the
 * time for the whole request has passed, so the request is given such a time: one leg. A download that is still going
 * at its end asks for the rest. Transports that ignore `timeout` never see a second leg.
 */
export class DownloadLegs implements Transport {
  private readonly legTime: number;
  private received = 0;
  private total = 0;
  /** Of the latest leg. */
  private head: TransportResponse | undefined;

  /** @param startOver Forgets the bytes so far. */
  constructor(private readonly transport: Transport, silence: number, private readonly startOver: () => void) {
    this.legTime = Math.min(silence * LEG_TIME, LONGEST_TIMER);
  }

  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const endsAnyway = request.timeout > 0 && request.timeout <= this.legTime;
    if (this.legTime === 0 || endsAnyway || request.method !== 'GET' || 'range' in request.headers) {
      return this.transport.send(request, abandoned);
    }
    const whole = await this.leg(request, abandoned) ?? await this.resume(request, abandoned);
    if (whole) return whole;
    // The server cannot resume, and has shown that it keeps sending. This time it may take as long as it needs.
    this.startOver();
    return this.transport.send(request, abandoned);
  }

  /** `undefined` if the server does not give the rest of the same file. */
  private async resume(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse | undefined> {
    const first = this.head;
    const version = first && versionForRanges(first.headers);
    if (!first || !version) return undefined;
    for (;;) {
      const from = this.received;
      const headers = { ...request.headers, 'range': `bytes=${from}-`, 'if-range': version };
      const last = await this.leg({ ...request, headers }, abandoned);
      if (!this.head || !isTheRest(this.head.headers, from)) return undefined;
      if (last) return last.status === 206 ? { ...first, status: 200, body: last.body } : undefined;
    }
  }

  /** `undefined` when the time ran out on a download that was still going. */
  private async leg(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse | undefined> {
    const startedAt = Date.now();
    const onData = (chunk: Uint8Array, total: number): void => {
      if (!('range' in request.headers)) this.total = total;
      this.received += chunk.length;
      request.onData?.(chunk, this.total);
    };
    this.head = undefined;
    const onHead = (head: TransportResponse): void => void (this.head = head);
    try {
      return await this.transport.send({ ...request, timeout: this.legTime, onData, onHead }, abandoned);
    } catch (thrown) {
      if (!abandoned.cancelled && endsALeg(thrown, (Date.now() - startedAt) / this.legTime)) return undefined;
      throw thrown;
    }
  }
}

/** @param share Of the leg's time, how much had passed. */
function endsALeg(thrown: unknown, share: number): boolean {
  // A timeout that comes much sooner is another one, such as that of the connection.
  if (share < 0.9) return false;
  // A transport of the app's own may report its timeout as any error.
  return share < 1.1 || (thrown instanceof HttpFailure && thrown.kind === ApiErrorKind.Timeout);
}

/** What `If-Range` takes, if the server serves parts of this reply. Ranges of a compressed one count other bytes. */
function versionForRanges(headers: Record<string, string>): string | undefined {
  if (headers['accept-ranges'] !== 'bytes' || headers['content-encoding']) return undefined;
  return headers['etag']?.startsWith('"') ? headers['etag'] : headers['last-modified'];
}

function isTheRest(headers: Record<string, string>, from: number): boolean {
  const [, first, last, size] = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers['content-range'] ?? '') ?? [];
  return parseInt(first, 10) === from && parseInt(last, 10) + 1 === parseInt(size, 10) && !headers['content-encoding'];
}
