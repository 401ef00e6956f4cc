// What a device holds in format 1. Every later release must open it, so neither the fixture nor the secret may change.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileForNode } from '../../host/compile/load';
import { asset } from '../../host/kits/AssetStoreKit';
import files from './format1.json';
import optionFiles from './format1Options.json';

const encode = (text: string) => new TextEncoder().encode(text);
const load = async () => (await compileForNode<any>("export * from 'hydrant';"))();

test('stored reads, edits and a conflict open, and are sent as they were made', async (t) => {
  const lib = await load();
  class Note {
    id = '';
    text = '';
    version = 0;
  }
  lib.Id()(Note.prototype, 'id');
  const storage = new lib.MemoryStorage();
  for (const [path, text] of Object.entries(files)) await storage.write(path, encode(text));

  let online = false;
  const sent: string[] = [];
  const transport = {
    async send({ method, url, headers, body }: any) {
      if (!online || method === 'GET') throw new lib.HttpFailure('network', 'Offline');
      sent.push([method, url.slice(21), headers['idempotency-key'], new TextDecoder().decode(body)].join(' '));
      return { status: 204, headers: {}, body: new Uint8Array() };
    },
  };
  const account = new lib.Account(new lib.HttpClient('https://notes.invalid', { transport, maxAttempts: 1 }), 'user', { storage });
  t.after(() => account.close());
  const [list, outbox] = [new lib.ListQueryV2(account, '/notes', Note), new lib.OutboxStatusV2(account)];
  list.start();
  outbox.start();
  await list.refetch();
  assert.deepEqual([...list.data].map((note: Note) => note.text), ['屋顶', 'mine', 'new']);
  assert.equal(outbox.problems[0].theirs(Note).text, 'theirs');
  assert.equal(outbox.setAside.length, 0);

  online = true;
  await account.sync();
  assert.deepEqual(sent, [
    'PUT /notes/a key2 {"id":"a","text":"屋顶","version":1}',
    'DELETE /notes/b key3 ',
    'POST /notes key4 {"id":"d","text":"new","version":0}',
    'PUT /notes/d/photo key5 bytes',
  ]);
});

test('stored problems, options and provisional ids open, and outlast being stored again', async (t) => {
  const lib = await load();
  class Note {
    id = 0;
    text = '';
  }
  lib.Id()(Note.prototype, 'id');
  const storage = new lib.MemoryStorage();
  for (const [path, text] of Object.entries(optionFiles)) await storage.write(path, encode(text));

  let allowed = 0;
  const sent: string[] = [];
  const transport = {
    async send({ method, url, headers, body }: any) {
      if (method === 'GET' || sent.length >= allowed) throw new lib.HttpFailure('network', 'Offline', true, false);
      sent.push([method, url.slice(21), headers['idempotency-key'], headers['if-match'], new TextDecoder().decode(body)].join(' '));
      return { status: 200, headers: {}, body: encode(method === 'POST' ? `{"id":${40 + sent.length},"version":1}` : '') };
    },
  };
  const open = (url: string) => new lib.Account(new lib.HttpClient(url, { transport }), 'user', { storage });
  const elsewhere = open('https://other.invalid');
  assert.deepEqual(await elsewhere.editsElsewhere(), [{ baseUrl: 'https://notes.invalid', count: 7 }]);
  await elsewhere.close();

  let account = open('https://notes.invalid');
  t.after(() => account.close());
  for (allowed = 1; allowed <= 5; allowed++) {
    await account.sync();
    await account.close();
    account = open('https://notes.invalid');
  }
  await account.sync();
  assert.deepEqual(sent, [
    'PUT /notes/3 key3 "1" {"note":{"id":3,"text":"old","parentId":0,"extra":{"b":"2","c":"屋顶"},"version":1}}',
    'PATCH /notes/4 key4 "1" {"note":{"text":"patched"}}',
    'POST /notes key5  {"note":{"text":"folder","parentId":0,"extra":{},"version":0}}',
    'POST /notes/43/files key6  {"files":[{"text":"file","parentId":43,"extra":{},"version":0}]}',
    'DELETE /notes/43/photo key7 "1" ',
  ]);
  const outbox = new lib.OutboxStatus(account);
  outbox.start();
  const problems = outbox.problems.map(({ kind, details, mine }: any) => [kind, details[0]?.property, mine(Note).text]);
  assert.deepEqual([problems, outbox.setAside], [[['refused', 'text', 'rude'], ['deleted', undefined, 'deleted by them']], []]);
});

test("a value in the SecureStore opens", async () => {
  const session = '{"format":1,"server":"http://a.invalid","chosen":true,"login":{"accessToken":"a","refreshToken":"r",' +
    '"user":{"id":"u","name":"N","email":"n@a.invalid","organization":{"name":"O"}}}}';
  for (const [alias, secret] of [['session', Uint8Array.of(1, 0, 1)], ['session\n0.0', encode(session)]] as const) {
    await asset.add(new Map<number, any>([[asset.Tag.ALIAS, encode(alias)], [asset.Tag.SECRET, secret]]));
  }
  const lib = await load();
  class Saved {
    format = 0;
    server = '';
    chosen = false;
    login = {};
  }
  assert.deepEqual(JSON.parse(lib.toJson(await new lib.SecureStore('session', Saved).load())), JSON.parse(session));
});
