import { timingSafeEqual } from 'node:crypto';
import express, { type NextFunction, type Request, type Response, type Router } from 'express';
import { PageChannel } from './PageChannel';
import { type StartMessage, TOKEN_HEADER } from './protocol';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]'];

/** Sends the page's requests from Node, where CORS does not apply. It serves the host's own page and nothing else. */
export function relayRouter(token: string): Router {
  if (!token) throw new Error('The relay needs a token');
  const pages = new Map<string, PageChannel>();
  const router = express.Router();

  router.use((request, response, next) => {
    const fault = refusal(request, token);
    if (fault) response.status(403).type('text').send(`The relay refused the request: ${fault}`);
    else next();
  });
  router.use(express.json({ limit: '150mb' }));

  router.post('/start', (request, response) => {
    const message: unknown = request.body;
    if (!isStart(message)) return void response.status(400).type('text').send('The relay needs an http or https request');
    const channel = pages.get(message.page) ?? new PageChannel(() => pages.delete(message.page));
    pages.set(message.page, channel);
    channel.start(message);
    response.status(204).end();
  });
  router.post('/abort', (request, response) => {
    pages.get(request.body?.page)?.abort(request.body.id);
    response.status(204).end();
  });
  router.post('/poll', (request, response) => {
    const channel = pages.get(request.body?.page);
    if (channel) channel.poll(response);
    else response.status(410).type('text').send('The relay has no requests of this page');
  });
  router.use((error: Error & { status?: number }, _request: Request, response: Response, _next: NextFunction) => {
    response.status(error.status ?? 500).type('text').send(error.message);
  });
  return router;
}

function refusal({ socket, headers }: Request, token: string): string | undefined {
  if (!/^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '')) return 'it is not from this machine';
  // Another site can point its own name at 127.0.0.1, and then has a matching Origin.
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (!LOOPBACK_NAMES.some((name) => headers.host === name + port)) return 'wrong Host';
  if (headers.origin !== `http://${headers.host}`) return 'wrong Origin';
  const given = Buffer.from(String(headers[TOKEN_HEADER] ?? ''));
  const expected = Buffer.from(token);
  return given.length === expected.length && timingSafeEqual(given, expected) ? undefined : 'wrong token';
}

function isStart(value: unknown): value is StartMessage {
  const { page, id, method, url, headers, body = '' } = (value ?? {}) as Record<string, unknown>;
  return [page, method, url, body].every((text) => typeof text === 'string') && Number.isInteger(id)
    && typeof headers === 'object' && /^https?:\/\//i.test(url as string);
}
