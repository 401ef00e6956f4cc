import { Sent } from 'generator';
import { ApiResponse, CancelToken, HttpClient, parseJson, RequestOptions, ServerEvent, Transport } from 'hydrant';
import { SAMPLE_URL } from '../sample/SampleTransport';
import { EventLog } from './EventList';
import { RequestDraft } from './RequestDraft';
import { SampleWithStream } from './SampleWithStream';

const TIMEOUT = 30000;
/** A quick server has answered before the second tap lands. */
const DOUBLE_TAP_MS = 500;

/** Sends a draft, one at a time, and holds how it went. */
@ObservedV2
export class Inspection {
  /** The attempt that is under way or waited for, from 1; 0 when nothing is being sent. */
  @Trace attempt: number = 0;
  @Trace response?: ApiResponse;
  /** Empty unless the reply is a stream. */
  @Trace events: EventLog = new EventLog();
  /** The request that `response` answers, as the draft may have been edited since. */
  sent?: Sent;
  /** Why the draft was not sent. */
  @Trace problem?: Resource;
  private running?: CancelToken;
  private sentAt: number = 0;

  async send(draft: RequestDraft, sample: Transport): Promise<void> {
    if (this.running !== undefined || this.isSecondTap(draft)) {
      return;
    }
    this.response = undefined;
    this.problem = draft.problem();
    if (this.problem !== undefined) {
      return;
    }
    const url = draft.url.trim();
    const events = this.events = new EventLog();
    const options = draft.options((event: ServerEvent): void => events.add(event));
    options.transport = originOf(url) === originOf(SAMPLE_URL) ? new SampleWithStream(sample) : undefined;
    options.cancelToken = this.running = new CancelToken();
    options.timeout = TIMEOUT;
    options.onRetry = (failed: ApiResponse): void => {
      this.attempt = failed.attempts + 1;
    };
    this.attempt = 1;
    this.sentAt = Date.now();
    this.sent = sentOf(draft.method, url, options);
    // A client of its own, which knows nothing of the survey's session. It shows a result code, and does not act on it.
    // A reply that is no stream comes back whole.
    this.response = await new HttpClient('', { resultCode: null }).events(url, options);
    this.running = undefined;
    this.attempt = 0;
  }

  cancel(): void {
    this.running?.cancel();
  }

  private isSecondTap(draft: RequestDraft): boolean {
    const isSame = this.sent?.method === draft.method && this.sent?.url === draft.url.trim();
    return isSame && draft.mustNotRepeat() && Math.abs(Date.now() - this.sentAt) < DOUBLE_TAP_MS;
  }
}

function originOf(url: string): string {
  return url.split(/[/?#]/, 3).join('/').toLowerCase();
}

function sentOf(method: string, url: string, options: RequestOptions): Sent {
  const sent: Sent = { method: method, url: url };
  const body = options.body as string | undefined;
  if (options.contentType?.includes('urlencoded')) {
    sent.form = body;
  } else if (body !== undefined) {
    try {
      sent.json = parseJson(body);
    } catch (notJson) {
      // The models then have no body.
    }
  }
  return sent;
}
