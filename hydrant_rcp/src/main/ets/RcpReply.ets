import { TransportRequest, TransportResponse } from 'hydrant';

/** Gathers what the kit reports about one request, and passes on as much of it as the client has asked for. */
export class RcpReply {
  isUnderWay: boolean = false;
  isTooLarge: boolean = false;
  onTooLarge: () => void = () => {};
  private readonly request: TransportRequest;
  private kept: Uint8Array[] = [];
  private keptBytes: number = 0;
  private passesData: boolean = false;
  private total: number = 0;

  constructor(request: TransportRequest) {
    this.request = request;
  }

  noteSent(sent: number): void {
    this.isUnderWay = this.isUnderWay || sent > 0;
    this.request.onSent?.(sent);
  }

  noteHeaders(received: Object): void {
    this.isUnderWay = true;
    const headers = plainHeaders(received);
    // Before API 20 the status is known only at the end. Till then this may be a redirect, whose body nobody wants.
    const isStream = new RegExp('event-stream|ndjson|jsonl').test(headers['content-type'] ?? '');
    if (this.request.onData === undefined || (headers['location'] !== undefined && !isStream)) {
      return;
    }
    // The length is that of the body before it is decompressed.
    this.total = headers['content-encoding'] ? 0 : parseInt(headers['content-length'], 10) || 0;
    this.passesData = true;
    this.request.onHead?.({ status: 0, headers: headers, body: new Uint8Array(0) });
    if (this.keptBytes > 0) {
      this.request.onData(this.takeKept(), this.total);
    }
  }

  noteData(data: ArrayBuffer): void {
    // The documentation does not say that the buffer stays ours.
    const chunk = new Uint8Array(data.slice(0));
    if (this.passesData) {
      this.request.onData?.(chunk, this.total);
      return;
    }
    this.kept.push(chunk);
    this.keptBytes += chunk.length;
    if (this.keptBytes > this.request.maxResponseBytes) {
      this.isTooLarge = true;
      this.onTooLarge();
    }
  }

  finish(status: number, headers: Object): TransportResponse {
    return { status: status, headers: plainHeaders(headers), body: this.takeKept(), leavesRedirects: true };
  }

  private takeKept(): Uint8Array {
    const whole = new Uint8Array(this.keptBytes);
    this.keptBytes = 0;
    let at = 0;
    for (const chunk of this.kept.splice(0)) {
      whole.set(chunk, at);
      at += chunk.length;
    }
    return whole;
  }
}

function plainHeaders(received: Object): Record<string, string> {
  const given = received as Record<string, string | string[] | undefined>;
  const headers: Record<string, string> = {};
  for (const key of Object.keys(given)) {
    const name = key.toLowerCase();
    const value = given[key];
    if (value !== undefined) {
      headers[name] = typeof value === 'string' ? value : value.join(name === 'set-cookie' ? '\n' : ', ');
    }
  }
  return headers;
}
