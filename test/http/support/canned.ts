import { HttpClient, type HttpClientOptions, type TransportRequest } from '../../../hydrant/src/main/ets/core/index';

interface Canned {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

/** A client on a transport of the test's own, for behaviour that does not depend on the wire. */
export function canned(answer: (request: TransportRequest) => Canned, options: HttpClientOptions = {}) {
  const sent: TransportRequest[] = [];
  const send = async (request: TransportRequest) => {
    sent.push(request);
    const { status = 200, headers = {}, body } = answer(request);
    return { status, headers, body: Buffer.from(JSON.stringify(body) ?? '') };
  };
  return { sent, client: new HttpClient('https://api.test', { retryDelay: 0, ...options, transport: { send } }) };
}
