// All that is generated here goes through one bundle and one check.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { generate, type Generated } from '../../cli/generate/generate';
import { ROOT } from '../../host/paths';
import { filesUnder } from '../../host/project/project';
import { BREAKOUTS, HOSTILE, KNIFE4J, SHAPES } from './descriptions';
import { HABITS, PROGRAMS, secured } from './habits';
import { build, connect, generateFrom, save, shown } from './support';

const EXAMPLES = filesUnder(join(ROOT, 'node_modules/@readme/oas-examples'))
  .filter((file) => /\d[\\/](json|yaml)[\\/].*\.(json|yaml)$/.test(file));

let built: Awaited<ReturnType<typeof build>>;
let library: any;
let outputs: Record<string, Generated>;
let examples: { file: string; output: Generated }[];
const apiOf = (output: Generated) =>
  built.apis[[...Object.values(outputs), ...examples.map((each) => each.output)].indexOf(output)];
const open = (name: string, answer: Parameters<typeof connect>[2]) =>
  ({ api: apiOf(outputs[name]), ...connect(library, apiOf(outputs[name]), answer) });

before(async () => {
  const replies = [
    save({ errorCode: 0, errorMsg: '', data: { curPage: 1, datas: [{ id: 1, title: 'a' }], over: false, total: 2 } }, 'articles.json'),
    save({ errorCode: 0, errorMsg: '', data: { id: 7, nickname: 'Kim' } }, 'me.json'),
  ];
  outputs = {
    knife4j: await generateFrom(KNIFE4J, { success: [1], signIn: [401] }),
    shapesV2: await generateFrom(SHAPES),
    shapesV1: await generateFrom(SHAPES, { v1: true }),
    hostile: await generateFrom(HOSTILE),
    replies: await generate(replies, { urls: ['https://api.example/article/list/0/json', '/user/me'] }),
  };
  for (const [name, description] of Object.entries(HABITS)) {
    outputs[name] = await generateFrom(description);
    if (name in PROGRAMS) outputs[name].files.set('program.ets', PROGRAMS[name]);
  }
  const forApps = { type: 'oauth2', flows: { clientCredentials: { tokenUrl: BREAKOUTS.join('') } } };
  outputs.forApps = await generateFrom(secured(HABITS.aspNet, { forApps }));
  outputs.cookie = await generateFrom(secured(HABITS.aspNet, { cookie: { type: 'apiKey', in: 'cookie', name: 'sid' } }), { v1: true });
  // Most come as both JSON and YAML, and give the same code from both.
  const distinct = new Map<string, { file: string; output: Generated }>();
  for (const file of EXAMPLES) {
    const output = await generate([file]).catch((error) => /--success/.test(error.message) ? generate([file], { success: [200] }) : Promise.reject(error));
    distinct.set([...output.files.values()].join(), { file, output });
  }
  examples = [...distinct.values()];
  built = await build([...Object.values(outputs), ...examples.map(({ output }) => output)]);
  ({ library } = built);
});

it('everything passes the check', () => {
  assert.ok(EXAMPLES.length > 100);
  assert.deepEqual(built.problems(), []);
});

it('each example reply of @readme/oas-examples hydrates, without a warning', async (t) => {
  const warn = t.mock.method(console, 'warn', () => undefined);
  let count = 0;
  for (const { file, output } of examples) {
    for (const { name, parameters, body, examples: replies } of output.operations) {
      const args = [...parameters.filter(({ place }) => place === 'path').map(() => ['x']), ...body ? [{}] : []];
      for (const reply of replies) {
        const { client } = connect(library, apiOf(output), () => library.toJson(reply));
        const result = await apiOf(output)[name](client, ...args, parameters.some(({ place }) => place !== 'path') ? new Proxy({}, { get: () => ['x'] }) : undefined);
        assert.equal(result.error?.message, undefined, file);
        count++;
      }
    }
  }
  assert.ok(count > 40, `${count} examples`);
  assert.deepEqual(warn.mock.calls.map((call) => call.arguments[0]), []);
});

describe('a Knife4j export', () => {
  const users = ['a', 'b', 'c'].map((userName, index) => ({ id: 1700000000000000001n + BigInt(index), userName }));
  const page = (number: number, size: number) =>
    ({ code: 1, data: { records: users.slice((number - 1) * size, number * size), total: '3', searchCount: true } });

  it('is seen through Result«Page«用户»», by GET and by POST', async () => {
    const { api, account, seen } = open('knife4j', ({ url, body }) => body ? page(JSON.parse(body).pageNum, 2) : page(Number(/current=(\d)/.exec(url)![1]), 20));
    const all = await shown(api.pageQuery(account(), { name: '张 &' }));
    assert.deepEqual(all.data.map((user: any) => user.id), users.map(({ id }) => id));
    assert.deepEqual([all.total, all.hasMore], [3, false]);
    assert.equal(seen[0].url, '/app/user/page?current=1&name=%E5%BC%A0%20%26&size=20');

    const found = api.searchUsersQuery(account(), { name: 'x' });
    found.start();
    await found.refetch();
    await found.loadMore();
    found.stop();
    assert.ok(found.data.length === 3 && found.data[2] instanceof api.用户);
    assert.deepEqual(JSON.parse(seen.at(-1)!.body), { name: 'x', pageNum: 2, pageSize: 2 });
  });

  it('goes by the result code, except where "code" is a field of the record', async () => {
    let reply: object = { code: 0, msg: '不存在' };
    const { api, client } = open('knife4j', () => reply);
    assert.equal(api.BASE_URL, 'http://localhost:8080');
    const { error } = await api.getById(client, 7);
    assert.deepEqual([error.code, error.reason.includes('不存在')], [0, true]);
    reply = { code: 401 };
    assert.equal((await api.deleteAppUserById(client, 7)).verdict, library.Verdict.SignIn);
    reply = { code: 'CN', name: '中国' };
    assert.equal((await api.country(client)).getValueOrThrow().code, 'CN');
  });

  it('has a query for a read that is only a number', async () => {
    const { api, client, account } = open('knife4j', () => ({ code: 1, data: 12 }));
    assert.equal((await api.count(client)).value, 12);
    assert.equal((await shown(api.countQuery(account()))).data.data, 12);
  });

  it('sends a record back as it came, and nothing that it lacked', async () => {
    const record = '{"id":1700000000000000001,"userName":"longer than the docs say","createTime":"2024-05-01 08:30:00","roleIds":["1",2],"lastSeen":1714}';
    const { api, client, seen } = open('knife4j', ({ method }) => `{"code":1,"data":${method === 'GET' ? record : 1}}`);
    const user = (await api.getById(client, 1700000000000000001n)).getValueOrThrow();
    assert.equal(user.createTime.getTime(), new Date(2024, 4, 1, 8, 30).getTime());
    await api.postAppUser(client, user);
    assert.deepEqual([seen[0].url, seen[1].body], ['/app/user/1700000000000000001', record]);
    assert.deepEqual(library.validate(user).map(({ property }: any) => property), ['userName']);
  });

  it('gives classes that a Collection can write, long ids included', async () => {
    const rows = [{ id: users[0].id, userName: 'longer than the docs say', status: 0 }];
    const { api, account: openAccount, seen } = open('knife4j', ({ method, url, body }) => {
      if (method === 'POST') rows.push({ ...library.parseJson(body), id: users[1].id });
      if (method === 'PUT') Object.assign(rows[0], library.parseJson(body));
      return { code: 1, data: method === 'POST' ? users[1].id : url.includes('/page') ? { records: rows } : rows[0] };
    });
    const account = openAccount();
    const collection = new library.Collection(account, '/app/user', api.用户, { serverIds: true, wait: 20_000 });
    const [user] = (await shown(api.pageQuery(account, {}, { collection: '/app/user' }))).data;
    user.status = 1;
    assert.equal((await collection.update(user)).state, 'saved');
    assert.deepEqual([seen.findLast(({ method }) => method === 'PUT')!.url, rows[0].status], [`/app/user/${users[0].id}`, 1]);
    const added = Object.assign(new api.用户(), { userName: 'b' });
    assert.equal((await collection.create(added)).state, 'saved');
    assert.deepEqual([seen.find(({ method }) => method === 'POST')!.body, `${added.id}`], ['{"userName":"b"}', `${users[1].id}`]);
    await account.close();
  });

  it('uploads the file that it calls a query parameter', async () => {
    const { api, client, seen: requests } = open('knife4j', () => ({ code: 1, data: true }));
    await api.upload(client, { id: 7, file: { bytes: new Uint8Array([80, 78, 71]), fileName: '头像.png' } });
    const [{ url, headers, body }] = requests;
    const file = (await new Response(body, { headers }).formData()).get('file') as File;
    assert.deepEqual([url, file.name, await file.text()], ['/app/user/avatar?id=7', '头像.png', 'PNG']);
  });

  it('lists what it left out by its place, and keeps every field from obfuscation', () => {
    const { notes, files } = outputs.knife4j;
    assert.deepEqual(notes.map((note) => note.split(': ')[0]).sort(),
      ['#/basePath', '#/definitions/Timestamp', '#/definitions/用户/properties/extra', '#/paths/~1app~1dept/post/parameters/0', '#/paths/~1app~1user~1{id:\\d+}/delete']);
    const kept = files.get('obfuscation-rules.txt')!.split('\n');
    const fields = [...files.get('models.ets')!.matchAll(/^ .* (\w+)\??: [^)]*;$/gm)].map(([, name]) => name);
    assert.ok(fields.length > 15);
    assert.deepEqual(fields.filter((name) => !kept.includes(name)), []);
  });
});

for (const name of ['shapesV1', 'shapesV2']) {
  describe(name, () => {
    it('picks a subclass by its tag, whether the description names the tag or not', async () => {
      const pets = [{ id: 1, pet_type: 'cat', friend: { id: 2, pet_type: 'Dog' } }, { id: 3, pet_type: 'fish' }];
      const { api, client, account, seen } = open(name, ({ url }) => url === '/pets' ? pets : [{ id: 'a', kind: 'closed', why: 'done' }]);
      const [cat, fish] = (await shown(api.listPetsQuery(account()))).data;
      assert.ok(cat instanceof api.Cat && cat.friend instanceof api.Dog);
      assert.ok(fish instanceof api.Pet && !(fish instanceof api.Cat));
      await api.addPet(client, new api.Cat());
      assert.deepEqual(JSON.parse(seen.at(-1)!.body), { id: 0, pet_type: 'cat' });
      const [event] = (await api.listEvents(client)).value;
      assert.ok(event instanceof api.EventClosed);
      assert.equal(event.why, 'done');
    });

    it('takes any variant of a union without a tag, and a cycle of required fields', async () => {
      const { api, client } = open(name, ({ url }) => url === '/tree' ? { children: [{ leaf: { owner: {} } }] } : { name: 'Kim', phone: '1' });
      assert.deepEqual(library.toPlain((await api.getContact(client)).getValueOrThrow()), { name: 'Kim', phone: '1' });
      const [child] = (await api.getTree(client)).getValueOrThrow().children;
      assert.ok(child.leaf instanceof api.ImageModel && child.leaf.owner instanceof api.Branch);
    });

    it('checks a form by the limits, but not a reply', async () => {
      const reply = { short_title: 'Far too long', state: 'archived', rating: 0, created_at: '2024-05-01T00:00:00Z', by_language: { zh: { n: 1 } } };
      const { api, client, seen } = open(name, () => reply);
      const article = (await api.saveArticle(client, 'a', new api.Article())).getValueOrThrow();
      assert.deepEqual(library.validate(article).map(({ property, constraints }: any) => [property, constraints.length]), [['shortTitle', 2], ['state', 1], ['rating', 1]]);
      assert.ok(article.createdAt instanceof Date && article.byLanguage.get('zh') instanceof api.Card);
      Object.assign(article, { shortTitle: 'a/b', state: api.StateEnum.已发布, rating: null, byLanguage: undefined });
      assert.deepEqual(library.validate(article), []);
      await api.saveArticle(client, 'a', article);
      assert.deepEqual(JSON.parse(seen[1].body), { short_title: 'a/b', state: '已发布', rating: null });
    });

    it('puts each parameter in its place, and adds the caller\'s options', async () => {
      const { api, client, seen } = open(name, () => ({}));
      await api.saveArticle(client, 'a/b?#', {}, { tags: ['x', 'y'], flag: [true, false], filterByAuthor: 'K', xTrace: 't' }, { query: { v: 2 }, customHeaders: { 'x-more': 'm' } });
      assert.equal(seen[0].url, '/articles/a%2Fb%3F%23/?tags=x%2Cy&flag=true&flag=false&filter%5Bby%20author%5D=K&v=2');
      assert.deepEqual([seen[0].headers['x-trace'], seen[0].headers['x-more']], ['t', 'm']);
      await assert.rejects(api.saveArticle(client, '..', {}), /cannot be a step/);
      await api.login(client, { userName: 'a&b' });
      assert.deepEqual([seen[1].body, seen[1].headers['content-type']], ['user_name=a%26b', 'application/x-www-form-urlencoded']);
    });

    it('learns from examples, and takes no cart for a page', async (t) => {
      t.mock.method(console, 'warn', () => undefined);
      const replies: any = { '/feed': [{ id: 0, n: 1 }, { id: 0, n: 2 }], '/recorded': { title: 'b' }, '/cart': { items: [], total: 9.5 } };
      const { api, account } = open(name, ({ url }) => replies[url]);
      assert.deepEqual((await shown(api.getFeedQuery(account()))).data.map(({ n }: any) => n), [1, 2]);
      assert.equal((await shown(api.getRecordedQuery(account()))).data.title, 'b');
      assert.equal((await shown(api.getCartQuery(account()))).data.total, 9.5);
    });
  });
}

it('text from a description stays text, and every name works', async () => {
  const { operations, files, notes } = outputs.hostile;
  for (const { name, parameters, reply } of operations) {
    const key = (reply as any).model.fields.find((field: any) => field.key !== 'all of them').key;
    const { api, client } = open('hostile', () => `{${JSON.stringify(key)}:"value"}`);
    const value = (await api[name](client, ...parameters.filter(({ place }) => place === 'path').map(() => 'x'))).getValueOrThrow();
    assert.equal(library.toJson(value), JSON.stringify(Object.fromEntries([[key, 'value']])));
  }
  const api = apiOf(outputs.hostile);
  assert.deepEqual(Object.values(api.Everything).slice(0, BREAKOUTS.length), BREAKOUTS);
  assert.equal((globalThis as any).escaped, undefined);
  assert.deepEqual([...files.keys()].filter((name) => !/^[a-z][\w-]*\.(ets|txt)$/i.test(name)), []);
  // eslint-disable-next-line no-control-regex
  assert.doesNotMatch([...files.values(), ...notes].join(''), /\x1b|\u2028|\u202e/);
  assert.doesNotMatch([...files.values()].join(''), /^\s*(\*|\/\*\*|\/\/) (\/\/ )?@(ts-|deprecated|throws)/m);
});

it('saved replies give a query each, with the page in the path', async () => {
  const { api, account, seen } = open('replies', ({ url }) => ({
    errorCode: 0, data: url === '/user/me' ? { id: 7, nickname: 'Lin' } : { datas: [{ id: url.length + seen.length, title: url }], total: 2 },
  }));
  const list = api.getArticleListQuery(account());
  list.start();
  await list.refetch();
  await list.loadMore();
  list.stop();
  assert.deepEqual(list.data.map(({ title }: any) => title), ['/article/list/0/json', '/article/list/1/json']);
  assert.equal((await shown(api.getMeQuery(account()))).data.nickname, 'Lin');
});
