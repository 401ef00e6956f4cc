// What generated code sends and reads, and what the notes say of the rest.
import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { generate, type Generated } from '../../cli/generate/generate';
import { generateModels, resultOf, StateVersion } from '../../generator/src/main/ets/index';
import { ASP_NET, FAST_API, HABITS, inPath, inQuery, integer, list, secured, text, write } from './habits';
import { build, connect, generateFrom, get, json, object, openapi, ref, save, shown } from './support';

const SNOWFLAKE = 1700000000000000001n;
const outputs: Record<string, Generated> = {};
let built: Awaited<ReturnType<typeof build>>;
let library: any;

function open(name: string, answer: Parameters<typeof connect>[2] = () => ({})) {
  const api = built.apis[Object.keys(outputs).indexOf(name)];
  return { api, ...connect(library, api, answer) };
}

const withScheme = (scheme: object) => generateFrom(secured(openapi({ '/me': get(text, { operationId: 'getMe' }) }), { scheme }));

before(async () => {
  for (const [name, description] of Object.entries(HABITS)) outputs[name] = await generateFrom(description);
  outputs.utc = await generateFrom(FAST_API, { dateFormat: 'UTC', v1: true });
  outputs.beijing = await generateFrom({ at: '2024-05-01 08:30:00' }, { dateFormat: 'yyyy-MM-dd HH:mm:ss GMT+8', urls: ['/clock'] });
  outputs.bySku = await generateFrom(ASP_NET, { ids: ['OrderDetail=sku'] });
  outputs.basic = await withScheme({ type: 'http', scheme: 'basic' });
  outputs.worded = await withScheme({ type: 'apiKey', in: 'header', name: 'Authorization', description: 'Enter "Bearer {token}"' });
  built = await build(Object.values(outputs));
  ({ library } = built);
});

describe('rows are live', () => {
  const cases: [string, string, unknown[], (value: string) => unknown, string][] = [
    ['goSwag', 'listBooksQuery', [], (title) => ({ code: 0, data: { list: [{ ID: 1, title }] } }), 'title'],
    ['aspNet', 'listIngredientsQuery', [], (name) => ({ count: 1, items: [{ ingredientId: 1, name }] }), 'name'],
    ['grpc', 'listMemosQuery', [], (content) => ({ memos: [{ name: 'memos/1', content }] }), 'content'],
    ['yapi', 'getNewsListQuery', [], (title) => ({ code: 200, data: { list: [{ news_id: 1, title }], total: 1 } }), 'title'],
    ['springdoc', 'listArticlesQuery', [], (more) => [{ slug: 'a', more }], 'more'],
    ['bySku', 'listLinesQuery', [7], (more) => [{ orderId: 7, sku: 'a', more }], 'more'],
  ];
  for (const [name, query, args, reply, field] of cases) {
    it(name, async () => {
      let value = 'old';
      const { api, account } = open(name, () => reply(value));
      const rows = await shown(api[query](account(), ...args));
      const [row] = rows.data;
      value = 'new';
      await shown(rows);
      assert.deepEqual([rows.data[0] === row, row[field]], [true, 'new']);
    });
  }

  it("but a parent's id is not taken for theirs, and a note says so", async () => {
    const { api, account } = open('aspNet', () => [{ orderId: 7, sku: 'a' }, { orderId: 7, sku: 'b' }]);
    assert.equal((await shown(api.listLinesQuery(account(), 7))).data.length, 2);
    assert.match(outputs.aspNet.notes.join('\n'), /lines\/get: OrderDetail has no @Id\(\).*--id OrderDetail=KEY/);
    assert.doesNotMatch(outputs.bySku.notes.join(), /no @Id/);
    await assert.rejects(generateFrom(ASP_NET, { ids: ['OrderDetail=skew'] }), /could be the id of OrderDetail are: orderId, sku/);
    await assert.rejects(generateFrom(ASP_NET, { ids: ['Line=sku'] }), /no operation has a class Line/);
  });

  it('in a saved reply too', async () => {
    const idIn = async (reply: unknown) => /@Id\(\).* (\w+): /.exec((await generateFrom(reply, { urls: ['/orders'] })).files.get('models.ets')!)?.[1];
    assert.equal(await idIn([{ ID: 1 }]), 'id');
    assert.equal(await idIn([{ order_id: 1 }, { order_id: 2 }]), 'orderId');
    assert.equal(await idIn([{ order_id: 1, n: 1 }, { order_id: 1, n: 2 }]), undefined);
  });
});

it('a required field starts at its default, and any other is left to the server', () => {
  const form = new (open('fastApi').api.CollectionCreate)();
  assert.deepEqual(library.toPlain(form),
    { name: '', size: 12, shared: true, order: 'newest', labels: ['inbox'], colour: "it's red", revision: 2, layout: {} });
  assert.match(outputs.fastApi.notes.join('\n'), /properties\/layout: a new instance does not start at its default/);
  form.name = 'x'.repeat(21);
  assert.deepEqual(library.validate(form).map(({ property }: any) => property), ['name']);
});

it('a create leaves out a read-only id, and an update keeps it', async () => {
  const { api, client, seen } = open('springdoc');
  await api.addLabel(client, new api.Label());
  await api.changeLabel(client, Object.assign(new api.Label(), { id: 7 }));
  assert.deepEqual(seen.map(({ body }) => body), ['{"name":""}', '{"id":7,"name":""}']);
  assert.match(outputs.springdoc.notes.join('\n'), /labels\/put: "id" is readOnly, but is sent/);
});

it('each part of a multipart form has its type', async () => {
  const { api, client, seen } = open('springdoc');
  const cover = { bytes: new Uint8Array([1]), fileName: 'cover' };
  await api.addPost(client, { post: new api.Post(), place: { city: '北京' }, related: [new api.Post()], tags: ['a', 'b'], cover });
  const { parts } = library.Multipart.decode(Buffer.from(seen[0].body), seen[0].headers['content-type']);
  assert.deepEqual(parts.map(({ name, contentType, value }: any) => [name, contentType, value]), [
    ['post', 'application/json', '{"orderNo":0}'],
    ['place', 'application/json', '{"city":"北京"}'],
    ['related', 'application/json', '[{"orderNo":0}]'],
    ['tags', undefined, 'a,b'],
    ['cover', 'image/webp', undefined],
  ]);
});

it('a parameter with content goes as JSON', async () => {
  const { api, client, seen } = open('springdoc');
  await api.listPosts(client, { ids: [1, 2], where: { city: 'a&b' } });
  assert.equal(decodeURIComponent(seen[0].url), '/posts?ids=[1,2]&where={"city":"a&b"}');
});

it('a record is not sent as a JSON Patch, though ASP.NET lists that first', async () => {
  const { api, client, seen } = open('aspNet', () => ({ ingredientId: 1 }));
  await api.addIngredient(client, { name: 'Salt' });
  assert.equal(seen[0].headers['content-type'], 'application/json');
});

it('the slashes of a resource name stay, and lead nowhere else', async () => {
  const { api, client, seen } = open('grpc');
  await api.getMemo(client, 'memos/a b?');
  await api.deleteMemo(client, 'memos/7');
  await api.deleteTag(client, 'a/b');
  assert.deepEqual(seen.map(({ url }) => url), ['/v1/memos/a%20b%3F', '/v1/memos/7', '/v1/tags/a%2Fb']);
  for (const name of ['memos/../users/1', 'memos/', '/memos']) await assert.rejects(api.deleteMemo(client, name), /cannot be a step/);
});

describe('a page', () => {
  it('that leaves out its empty list is empty', async () => {
    const cases: [string, string, object, object[]][] = [
      ['grpc', 'listMemosQuery', { memos: [{ name: 'memos/1' }] }, [{}, { nextPageToken: '' }]],
      ['goSwag', 'listBooksQuery', { code: 0, data: { list: [{ ID: 1 }], total: 0 } }, [{ code: 0, data: {} }, { code: 0 }]],
    ];
    for (const [name, query, full, empties] of cases) {
      for (const empty of empties) {
        let reply = full;
        const { api, account } = open(name, () => reply);
        const rows = await shown(api[query](account()));
        assert.equal(rows.data.length, 1);
        reply = empty;
        await shown(rows);
        assert.deepEqual([rows.error?.reason, rows.data.length], [undefined, 0]);
      }
    }
  });

  it('is counted and numbered as its framework does', async () => {
    const cases: [string, string, object, string][] = [
      ['aspNet', 'listIngredientsQuery', { count: '41', items: [{ ingredientId: 1 }] }, '/Ingredient?PageIndex=0&PageSize=20'],
      ['grpc', 'listMemosQuery', { totalSize: '41', memos: [{ name: 'memos/1' }], nextPageToken: 'b' }, '/v1/memos?pageSize=20'],
      ['springdoc', 'listPostsQuery', { total_elements: 41, content: [{ id: 1 }] }, '/posts?page=0'],
    ];
    for (const [name, query, reply, url] of cases) {
      const { api, account, seen } = open(name, () => reply);
      const rows = await shown(api[query](account()));
      assert.deepEqual([seen[0].url, rows.total, rows.hasMore], [url, 41, true]);
    }
    const { api, account } = open('springdoc', () => Response.json([{ slug: 'a' }], { headers: { 'X-Total-Count': '41' } }));
    assert.equal((await shown(api.listArticlesQuery(account()))).total, 41);
  });
});

it('a snowflake number keeps every digit, whatever its format and its name', async () => {
  const book = `{"ID":${SNOWFLAKE},"isbn":18446744073709551615,"prints":[2,${SNOWFLAKE}]}`;
  const go = open('goSwag', () => `{"code":0,"data":${book}}`);
  const found = (await go.api.findBook(go.client)).getValueOrThrow();
  await go.api.updateBook(go.client, found);
  await go.api.findBook(go.client, { id: found.id });
  assert.deepEqual([go.seen[1].body, go.seen[2].url], [book, `/book/findBook?ID=${SNOWFLAKE}`]);

  const java = open('springdoc', () => ({ content: [{ id: 1, orderNo: `${SNOWFLAKE}` }, { id: 2, orderNo: '12' }] }));
  const posts = await shown(java.api.listPostsQuery(java.account()));
  assert.deepEqual(posts.data.map(({ orderNo }: any) => orderNo), [SNOWFLAKE, 12]);
});

it("the words of FastAPI's and NestJS's refusals reach the caller", async () => {
  const refusals = [
    Response.json({ detail: [{ type: 'missing', loc: ['body', 'name'], msg: 'name is too short' }] }, { status: 422 }),
    Response.json({ message: ['name is too short'], error: 'Bad Request', statusCode: 400 }, { status: 400 }),
  ];
  for (const refusal of refusals) {
    const { api, client } = open('fastApi', () => refusal);
    const { error } = await api.createCollection(client, 'top', new api.CollectionCreate());
    assert.match([error.reason, ...error.details.flatMap(({ constraints }: any) => constraints)].join(), /name is too short/);
  }
});

it('--date-format names a zone, alone or after a pattern', async () => {
  const utc = open('utc', () => ({ id: 1, name: 'a', created_at: '2024-05-01T08:30:00.123456' }));
  const record = (await utc.api.readCollection(utc.client, 'top', 1)).getValueOrThrow();
  assert.deepEqual([record.createdAt.toISOString(), library.toPlain(record).created_at], ['2024-05-01T08:30:00.123Z', '2024-05-01T08:30:00.123']);

  const beijing = open('beijing', () => ({ at: '2024-05-01 08:30:00' }));
  const clock = (await beijing.api.getClock(beijing.client)).getValueOrThrow();
  assert.deepEqual([clock.at.toISOString(), library.toPlain(clock).at], ['2024-05-01T00:30:00.000Z', '2024-05-01 08:30:00']);
  await assert.rejects(generateFrom(FAST_API, { dateFormat: 'yyyy-MM-dd Asia/Shanghai' }), /a zone such as UTC or GMT\+8/);
});

it("YApi's own export gives calls", async () => {
  const { api, client, seen } = open('yapi', () => ({ code: 200, data: { floor: 4 } }));
  assert.equal((await api.postNewsComment(client, '7', { text: '好' })).value.floor, 4);
  assert.deepEqual([seen[0].url, seen[0].body], ['/news/7/comment', 'text=%E5%A5%BD']);
  assert.match(outputs.yapi.notes.join('\n'), /GET \/news\/hot: a body is not JSON/);
});

describe('security', () => {
  const cases: [string, string, unknown[], Record<string, string>][] = [
    ['goSwag', 'listBooks', [async () => 'abc'], { 'x-token': 'abc' }],
    ['springdoc', 'listPosts', [async () => 'abc'], { authorization: 'Bearer abc' }],
    ['worded', 'getMe', [async () => 'abc'], { authorization: 'Bearer abc' }],
    ['basic', 'getMe', ['kim', 'pw'], { authorization: 'Basic a2ltOnB3' }],
  ];
  for (const [name, call, args, headers] of cases) {
    it(`${name} gives an auth client, and the options of a session`, async () => {
      const { api, client, seen } = open(name);
      await api[call](client, ...call === 'listPosts' ? [{}] : [], { authClient: api.createAuthClient(...args) });
      class Login { token = name === 'basic' ? 'a2ltOnB3' : 'abc'; }
      const options = api.sessionOptions({ userId: () => 1, token: ({ token }: Login) => token });
      const session = new library.UserSessionV2(client, Login, options);
      await session.open();
      await session.signIn(new Login());
      await api[call](session.client);
      await session.close();
      const [[key, value]] = Object.entries(headers);
      assert.deepEqual(seen.map((request) => request.headers[key]), [value, value]);
    });
  }
});

it('what is not used is in the notes', async () => {
  const body = (type: string, schema: object) => ({ content: { [type]: { schema } } });
  const { notes } = await generateFrom({
    ...openapi({
      '/a': {
        post: {
          ...write('a', ref('A')),
          security: [{ absent: [] }],
          parameters: [inPath('stray'), inQuery('q', text, { allowReserved: true }), inQuery('n', integer, { required: 'true' }), { name: 'x', in: 'query', ...body('text/csv', text) }],
        },
        query: write('search'),
      },
      '/b/*': { put: { requestBody: body('application/xml', ref('A')), responses: { 200: body('text/event-stream', text) } } },
      '/c': get(object({ type: { enum: ['success', 'fail'] }, data: object({ list: {}, total: integer }) })),
      '/d': { get: { responses: { 200: {} } } },
    }, {
      A: {
        ...object({
          tags: list({ ...text, maxLength: 5 }),
          ratio: { type: 'number', exclusiveMinimum: 0 },
          kind: { ...ref('Name'), enum: ['a'] },
        }, ['memo']),
        additionalProperties: text,
        dependentRequired: { tags: ['ratio'] },
      },
      Name: text,
    }),
    servers: [{ url: 'https://a.example' }, { url: 'https://b.example' }],
  });
  const expected = [
    /security names "absent"/, /path has no place for it/, /allowReserved/, /n is required/, /not written as text\/csv/, /cannot send this method/,
    /wildcard/, /nothing writes application\/xml/, /client.events/, /"type" seems to tell a failure/, /rows in "list" are not described/,
    /no reply is described/, /its items' maxLength 5/, /bound is excluded/, /beside a \$ref, enum/, /additionalProperties/, /dependentRequired/,
    /first of them/, /requires memo, but has no such property/,
  ];
  assert.deepEqual(expected.filter((pattern) => !notes.some((note) => pattern.test(note))), []);
  assert.equal(notes.length, expected.length);
  assert.match(outputs.springdoc.notes.join('\n'), /X-Tenant is required[^]*headers of its own[^]*add "app_key" to the URL/);
});

describe('YAML aliases', () => {
  it('may be many', async () => {
    const paths = Array.from({ length: 101 }, (_, index) => `  /p${index}: { get: { responses: { 200: *reply } } }\n`);
    const head = `openapi: 3.0.0\nx-reply: &reply ${JSON.stringify(json(object({ a: text })))}\npaths:\n`;
    const { operations, classes } = await generateFrom(head + paths.join(''));
    assert.deepEqual([operations.length, classes], [101, 1]);
  });

  it('may not stand for more than a stated size', async () => {
    for (const wrap of [(uses: string) => `[${uses}]`, (uses: string) => `{ <<: [${uses}] }`]) {
      const levels = Array.from({ length: 12 }, (_, level) => `l${level + 1}: &l${level + 1} ${wrap(Array(9).fill(`*l${level}`).join())}\n`);
      await assert.rejects(generateFrom(`openapi: 3.0.0\nl0: &l0 { a: 1 }\n${levels.join('')}`), /more than 5,000,000 values/);
    }
  });
});

it('a saved refusal is not taken for a success, though it has data', async () => {
  const expired = { code: 401, msg: 'expired', data: { reason: 'x' } };
  for (const reply of [expired, { ...expired, code: 40100, msg: '' }, { ...expired, code: 7, msg: '登录已过期' }]) {
    await assert.rejects(generate([save(reply, 'me.json')]), /me.json: This reply looks like a refusal \(code \d+/);
    assert.deepEqual([resultOf(reply)!.isSuccess, resultOf(reply)!.looksRefused], [false, true]);
    assert.match(generateModels({ method: 'GET', url: '/me' }, reply, StateVersion.V2), /looks like a refusal[^]*success: \[\]/);
  }
  assert.match((await generateFrom(expired, { success: [0] })).notes.join(), /looks like a refusal \(code 401, expired\)/);
  assert.deepEqual((await generateFrom({ ...expired, code: 5000, msg: '成功' })).convention.success, [5000]);
});
