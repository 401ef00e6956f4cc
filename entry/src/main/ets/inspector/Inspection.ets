import { Sent } from 'generator';
import { ApiResponse, CancelToken, HttpClient, parseJson, RequestOptions, Transport } from 'hydrant';
import { SAMPLE_URL } from '../sample/SampleTransport';
import { RequestDraft } from './RequestDraft';

const TIMEOUT = 30000;

/** Sends a draft, one at a time, and holds how it went. */
@ObservedV2
export class Inspection {
  /** The attempt that is under way or waited for, from 1; 0 when nothing is being sent. */
  @Trace attempt: number = 0;
  @Trace response?: ApiResponse;
  /** The request that `response` answers, as the draft may have been edited since. */
  sent?: Sent;
  /** Why the draft was not sent. */
  @Trace problem?: Resource;
  private running?: CancelToken;

  async send(draft: RequestDraft, sample: Transport): Promise<void> {
    if (this.running !== undefined) {
      return;
    }
    this.response = undefined;
    this.problem = draft.problem();
    if (this.problem !== undefined) {
      return;
    }
    const url = draft.url.trim();
    const options = draft.options();
    options.transport = originOf(url) === originOf(SAMPLE_URL) ? sample : undefined;
    options.cancelToken = this.running = new CancelToken();
    options.onRetry = (failed: ApiResponse): void => {
      this.attempt = failed.attempts + 1;
    };
    this.attempt = 1;
    this.sent = sentOf(draft.method, url, options);
    // A client of its own, which knows nothing of the survey's session. It shows a result code, and does not act on it.
    this.response = await new HttpClient('', { timeout: TIMEOUT, resultCode: null }).send(draft.method, url, options);
    this.running = undefined;
    this.attempt = 0;
  }

  cancel(): void {
    this.running?.cancel();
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
