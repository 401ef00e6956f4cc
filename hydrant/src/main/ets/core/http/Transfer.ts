import { warnOnce } from '../warn';
import { concat } from './bytes';
import type { CancelToken } from './CancelToken';
import type { Countdown } from './Countdown';
import { DownloadLegs } from './DownloadLegs';
import { fileFailure, messageOf, tooLarge } from './faults';
import type { FileSink } from './FileSink';
import type { ProgressHandler } from './options';
import type { Settings } from './settings';
import type { Transport, TransportRequest, TransportResponse } from './Transport';

// Enough to judge a download by: an error's JSON, or the start of a page.
const KEPT_OF_A_DOWNLOAD = 64 * 1024;

/** One attempt whose bytes are watched as they pass: for progress, or to write them to a file. */
export class Transfer {
  private readonly kept: Uint8Array[] = [];
  private received = 0;
  private total = 0;
  private sent = 0;
  private over = false;
  private fail: (cause: unknown) => void = () => undefined;

  constructor(
    private readonly settings: Settings,
    private readonly sink: FileSink | undefined,
    private readonly countdown: Countdown,
  ) {}

  run(transport: Transport, request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const size = request.body?.length ?? 0;
    const streams = this.sink !== undefined || this.settings.onDownloadProgress !== undefined;
    const watched: TransportRequest = {
      ...request,
      onSent: this.settings.onUploadProgress && size > 0 ? (sent): void => this.noteSent(sent, size) : undefined,
      onData: streams ? (chunk, total): void => this.take(chunk, total) : undefined,
    };
    const carrier = this.sink ? new DownloadLegs(transport, this.settings.timeout, () => this.begin()) : transport;
    return new Promise((resolve, reject) => {
      this.fail = (cause): void => {
        this.end();
        reject(cause);
      };
      abandoned.onCancel(() => this.end());
      this.begin();
      if (this.over) return;
      Promise.resolve().then(() => carrier.send(watched, abandoned)).then((response) => {
        // A transport need not report anything.
        watched.onSent?.(size);
        watched.onData?.(response.body, this.received + response.body.length);
        this.end();
        resolve(streams ? { ...response, body: concat(this.kept) } : response);
      }).catch(this.fail);
    });
  }

  private begin(): void {
    if (this.over) return;
    this.kept.length = 0;
    this.received = 0;
    this.onDisk(() => this.sink?.begin());
  }

  private noteSent(sent: number, size: number): void {
    if (this.over || sent <= this.sent) return;
    this.sent = sent;
    this.awaitBytes();
    report(this.settings.onUploadProgress, sent, size);
  }

  private take(chunk: Uint8Array, total: number): void {
    if (this.over || (chunk.length === 0 && total === this.total)) return;
    const { maxResponseBytes, onDownloadProgress } = this.settings;
    if (!this.sink) this.kept.push(chunk);
    else if (this.received < KEPT_OF_A_DOWNLOAD) this.kept.push(chunk.slice(0, KEPT_OF_A_DOWNLOAD - this.received));
    this.received += chunk.length;
    if (this.received > maxResponseBytes) return this.fail(tooLarge(maxResponseBytes));
    if (chunk.length > 0) this.onDisk(() => this.sink?.write(chunk));
    if (this.over) return;
    this.total = total < this.received ? 0 : total;
    this.awaitBytes();
    report(onDownloadProgress, this.received, this.total);
  }

  /** A download may take any time, as long as bytes keep coming. */
  private awaitBytes(): void {
    if (this.sink) this.countdown.restart();
  }

  private onDisk(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.fail(fileFailure(thrown));
    }
  }

  private end(): void {
    this.over = true;
  }
}

function report(handler: ProgressHandler | undefined, loaded: number, total: number): void {
  if (!handler) return;
  try {
    handler({ loaded, total });
  } catch (thrown) {
    // The server has the request by then, so a faulty progress bar must not fail the call.
    warnOnce(handler, 'threw', `A progress handler threw: ${messageOf(thrown)}`);
  }
}
