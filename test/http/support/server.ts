import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { TestContext } from 'node:test';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export type Responder = (response: ServerResponse, request: Seen, count: number) => unknown;

export const reply = (status: number, body: string | Buffer = '', headers = {}): Responder =>
  (response) => response.writeHead(status, headers).end(body);
export const json = (body: unknown, status = 200, headers = {}) =>
  reply(status, JSON.stringify(body), { 'content-type': 'application/json', ...headers });
export const stall: Responder = () => undefined;
export const drop: Responder = (response) => response.socket!.destroy();
export const garble: Responder = (response) => response.socket!.end('\x00\x01 not HTTP\r\n\r\n');
export const cutShort: Responder = (response) =>
  response.writeHead(200, { 'content-length': 100 }).write('{"half":', () => response.socket!.destroy());

/** A loopback server that answers with each responder in turn, and then keeps to the last. */
export async function serve(t: TestContext, ...responders: Responder[]) {
  const seen: Seen[] = [];
  let unanswered = 0;
  const server = createServer((request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk) => chunks.push(chunk)).on('end', () => {
      unanswered++;
      response.on('close', () => unanswered--);
      const { method = '', url = '', headers } = request;
      const count = seen.push({ method, url, headers, body: Buffer.concat(chunks) });
      responders[Math.min(count, responders.length) - 1](response, seen[count - 1], count);
    });
  });
  server.keepAliveTimeout = 60_000;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  t.after(close);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, close, unanswered: () => unanswered };
}

export { until } from '../../support/until';
