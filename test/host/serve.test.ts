import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { after, test } from 'node:test';
import { closeBrowser, openApp } from '../support/browser';

after(closeBrowser);

const page = (body: string) => `@Entry @Component struct Page {\nbuild() {\n${body}\n}\n}`;

test('saving a file reloads the page, and a compile error shows its file and line', async (t) => {
  const app = await openApp({ source: page("Text('one')"), watch: true });
  t.after(app.close);
  await app.settle();
  writeFileSync(app.file, page("Text('two',,)"));
  assert.match(await app.page.locator('.problem').innerText(), /does not compile\s+\S*Page\.ets:3:/);
  writeFileSync(app.file, page("Text('three').id('text')"));
  assert.equal(await app.id('text').innerText(), 'three');
});

test('resources follow the language and the theme', async (t) => {
  const source = page("Text($r('app.string.retry')).id('text').backgroundColor($r('app.color.page'))");
  const app = await openApp({ source, query: 'language=zh&theme=dark' });
  t.after(app.close);
  assert.equal(await app.text('text'), '重试');
  assert.match(await app.id('text').getAttribute('style') ?? '', /rgb\(0, 0, 0\)/);
});

test('the host answers only to its own name', async (t) => {
  const app = await openApp({ source: page('Row()') });
  t.after(app.close);
  const status = (host: string) => new Promise((resolve) => {
    get(`${app.host.url}boot.json`, { headers: { host } }, (reply) => resolve(reply.resume().statusCode));
  });
  assert.equal(await status(new URL(app.host.url).host), 200);
  assert.equal(await status(`other.example:${new URL(app.host.url).port}`), 403);
});
