import { TransportResponse } from 'hydrant';
import { Call } from './Call';
import { fingerprint, Refusal } from './replies';

const MAX_KEY_LENGTH = 255;

interface FirstReply {
  request: string;
  reply: TransportResponse;
}

/** Makes a write happen once for each Idempotency-Key. */
export class Replays {
  private readonly firstReplies: Map<string, FirstReply> = new Map();

  once(call: Call, change: () => TransportResponse): TransportResponse {
    const key = call.header('idempotency-key');
    if (key === undefined) {
      return change();
    }
    if (key === '' || key.length > MAX_KEY_LENGTH) {
      throw new Refusal(400, `Idempotency-Key must have 1 to ${MAX_KEY_LENGTH} characters`);
    }
    const first = this.firstReplies.get(key);
    if (first === undefined) {
      const reply = outcomeOf(change);
      this.firstReplies.set(key, { request: describe(call, reply), reply: reply });
      return reply;
    }
    if (first.request !== describe(call, first.reply)) {
      throw new Refusal(422, 'This Idempotency-Key was already used for a different request');
    }
    const headers: Record<string, string> = { 'idempotency-replayed': 'true' };
    Object.keys(first.reply.headers).forEach((name) => headers[name] = first.reply.headers[name]);
    return { status: first.reply.status, headers: headers, body: first.reply.body };
  }
}

/** A refusal is a reply to repeat too. A malformed request leaves the key unused. */
function outcomeOf(change: () => TransportResponse): TransportResponse {
  try {
    return change();
  } catch (error) {
    if (error instanceof Refusal && error.status !== 400) {
      return error.reply();
    }
    throw error as Error;
  }
}

/** If-Match counts only where it decided the reply. */
function describe(call: Call, reply: TransportResponse): string {
  const condition = reply.status === 412 ? call.header('if-match') : '';
  return `${call.request.method} ${call.request.url} ${fingerprint(call.body)} ${condition}`;
}
