// A page of PagedList or QueryView, in V1 or V2, against a server that the test controls.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { TestContext } from 'node:test';
import express from 'express';
import { openApp } from '../support/browser';
import { until } from '../support/until';

export const KINDS = ['V1', 'V2'] as const;

async function serve(t: TestContext, count: number) {
  const backend = {
    rows: Array.from({ length: count }, (_, index) => ({ id: index + 1, title: `Post ${index + 1}` })),
    requests: [] as string[],
    /** A status for all requests, or `down` to break their connections. */
    fault: undefined as number | 'down' | undefined,
    held: undefined as Promise<void> | undefined,
    /** Keeps replies back until the function that it returns is called. */
    hold() {
      let release!: () => void;
      backend.held = new Promise((resolve) => (release = resolve));
      return release;
    },
  };
  const app = express().set('etag', false).use(async (request, response, next) => {
    backend.requests.push(request.url);
    await backend.held;
    if (backend.fault === 'down') request.socket.destroy();
    else if (backend.fault) response.status(backend.fault).json({ message: 'Not today' });
    else next();
  });
  app.get('/posts', ({ query: { page = 1, limit = 1000, q = '' } }, response) => {
    const found = backend.rows.filter(({ title }) => title.includes(String(q)));
    response.json(found.slice((Number(page) - 1) * Number(limit), Number(page) * Number(limit)));
  });
  app.get('/posts/:id', ({ params }, response) => {
    const row = backend.rows.find(({ id }) => id === Number(params.id));
    response.status(row ? 200 : 404).json(row ?? { message: 'No such post' });
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return { backend, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** V2's words for V1's. Tests are written in V1. */
function inKind(kind: string, source: string) {
  if (kind === 'V1') return source;
  return source.replace(/\b(@Component|@Observed|PagedList|QueryView|ListQuery|Query)\b|@(?:Component|Observed)\b/g, '$&V2')
    .replaceAll('@State', '@Local').replace(/@(ObjectLink|Prop)\b/g, '@Param').replace('/* traced */', '@Trace');
}

interface Page {
  kind?: string;
  count?: number;
  /** More options of the query `posts`. */
  options?: string;
  /** More arguments of the PagedList that is the default `body`. */
  list?: string;
  before?: string;
  members?: string;
  body?: string;
  query?: string;
  prepare?: (backend: Awaited<ReturnType<typeof serve>>['backend']) => void;
}

export async function openPage(t: TestContext, page: Page) {
  const { kind = 'V2', count = 100, options = 'pageSize: 20', list = '', before = '', members = '', query } = page;
  const { body = `PagedList({ query: this.posts, row: (post: Post) => { this.row(post) }, ${list} })` } = page;
  const { backend, url } = await serve(t, count);
  page.prepare?.(backend);
  const app = await openApp({
    query,
    sharesTab: true,
    source: inKind(kind, `
      import { Account, classOf, HttpClient, Id, ListQuery, PagedList, Query, QueryView, startWithPage, UserSessionV2 } from 'hydrant';
      const SERVER = '${url}';
      const account = new Account(new HttpClient(SERVER, { maxAttempts: 1 }), 'ann', { retryDelay: 600000 });
      @Observed class Post { @Id() id: number = 0; /* traced */ title: string = ''; }
      @Component struct Card {
        @ObjectLink post: Post;
        build() { Text(this.post.title).id('p' + this.post.id).width('100%').constraintSize({ minHeight: 60 + this.post.id % 3 * 10 }) }
      }
      ${before}
      @Entry @Component struct Page {
        @State posts: ListQuery<Post> = new ListQuery(account, '/posts', classOf(Post), { feed: true, ${options} });
        ${members}
        aboutToAppear() { Object.assign(Object.getPrototypeOf(globalThis), { page: this, account, Post }); }
        @Builder row(post: Post) { Card({ post: post }) }
        @Builder note(text: string) { Text(text).id(text).height(40) }
        build() { Column() { ${body} } }
      }`),
  });
  t.after(app.close);
  /** Long enough for a layout, and for the request that it may cause. */
  const rest = async () => {
    for (let frames = 0; frames < 4; frames++) await app.settle();
  };
  return {
    ...app,
    backend,
    rest,
    /** Runs code that sees the `page` component, the `account` and `Post`. */
    run: async (code: string) => void (await app.page.evaluate(`void (() => { ${code} })()`), await rest()),
    shows: (id: string) => app.id(id).first().waitFor(),
    lacks: (id: string) => app.id(id).waitFor({ state: 'detached' }),
    top: async (id: string) => (await app.id(id).boundingBox())!.y - (await app.id('list_rows').boundingBox())!.y,
    async scrollTo(top: number) {
      await app.id('list_rows').evaluate((list, to) => void (list.scrollTop = to), top);
      await rest();
    },
    async pull() {
      const { x, y } = (await app.id('list_rows').boundingBox())!;
      const steps = [20, 60, 120, 240].map((down) => ({ fingers: [{ x: x + 30, y: y + down }], wait: 20 }));
      await app.touch([...steps, { fingers: [], wait: 0 }]);
    },
    asked: (count: number) => until(() => backend.requests.length >= count, `${count} requests`),
  };
}
