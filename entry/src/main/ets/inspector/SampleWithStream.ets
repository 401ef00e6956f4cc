import { CancelToken, Transport, TransportRequest, TransportResponse } from 'hydrant';
import { toUtf8 } from '../sample/replies';
import { SAMPLE_URL } from '../sample/SampleTransport';

export const STREAM_URL: string = `${SAMPLE_URL}/rainfall`;

const EVERY_MS = 400;

/** The sample, and one more address: a rain gauge that sends readings until it is stopped. */
export class SampleWithStream implements Transport {
  private readonly sample: Transport;

  constructor(sample: Transport) {
    this.sample = sample;
  }

  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    if (request.url !== STREAM_URL || request.method !== 'GET') {
      return this.sample.send(request, abandoned);
    }
    const headers: Record<string, string> = { 'content-type': 'text/event-stream' };
    const head: TransportResponse = { status: 200, headers: headers, body: new Uint8Array(0) };
    request.onHead?.(head);
    for (let id = 1; !abandoned.cancelled; id++) {
      const reading = `{"gauge":"north roof","mmPerHour":${Math.round(20 + 15 * Math.sin(id / 3))}}`;
      request.onData?.(toUtf8(`event: reading\nid: ${id}\ndata: ${reading}\n\n`), 0);
      await new Promise<void>((resolve) => setTimeout(resolve, EVERY_MS));
    }
    return head;
  }
}
