import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import ts from 'typescript';
import { generateModels, StateVersion } from '../../generator/src/main/ets/index';
import { check } from '../../host/check/check';
import { loadEts } from '../../host/compile/load';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';
import { COMPONENTS, ENUMS, GLOBALS } from '../../host/project/sdk';
import { parseJson } from '../../hydrant/src/main/ets/core/index';
import { connect, shown } from '../generate/support';
import { drawV1, drawV2, settle } from '../support/state';
import { awkwardReplies } from './replies';

const SEED = Number(process.env.SEED ?? 7);
const RANDOM_REPLIES = 40;

const scratch = mkdtempSync(join(tmpdir(), 'hydrant-models-'));
after(() => rmSync(scratch, { recursive: true }));

function generate(text: string, url = 'https://api.example/things', version = 'V1', sent = {}): string {
  return generateModels({ method: 'GET', url, ...sent }, parseJson(text), version === 'V1' ? StateVersion.V1 : StateVersion.V2);
}

/** Writes the files, and loads them with one copy of the library. */
async function load(name: string, sources: string[]) {
  const files = sources.map((source, index) => {
    const file = join(scratch, `${name}${index}.ets`);
    writeFileSync(file, source);
    return file;
  });
  const index = join(scratch, `${name}.ets`);
  const lines = sources.map((_, at) => `export * as file${at} from './${name}${at}';`);
  writeFileSync(index, `export * from 'hydrant';\n${lines.join('\n')}`);
  const library = await loadEts(index);
  return { files, library, modules: sources.map((_, at) => library[`file${at}`]) };
}

/** Whether `value` has the type that the file's call declares, down to each field of each class. */
function hasDeclaredType(value: unknown, source: string, module: any): boolean {
  const { statements } = ts.createSourceFile('models.ts', source, ts.ScriptTarget.Latest, true);
  const fits = (item: any, type: ts.TypeNode): boolean => {
    if (ts.isUnionTypeNode(type)) return type.types.some((each) => fits(item, each));
    if (ts.isArrayTypeNode(type)) return Array.isArray(item) && item.every((each) => fits(each, type.elementType));
    if (!ts.isTypeReferenceNode(type)) return type.getText() === (item === null ? 'null' : typeof item);
    if (item === null || item === undefined) return false;
    const allFit = (items: unknown[]) => items.every((each) => fits(each, type.typeArguments!.at(-1)!));
    switch (type.typeName.getText()) {
      case 'Object': return true;
      case 'Date': return item instanceof Date;
      case 'Array': return Array.isArray(item) && allFit(item);
      case 'Map': return item instanceof Map && allFit([...item.values()]);
      case 'Record': return Object.getPrototypeOf(item) === Object.prototype && allFit(Object.values(item));
    }
    const declared = statements.filter(ts.isClassDeclaration).find(({ name }) => name!.text === type.getText())!;
    const fields = new Map(declared.members.filter(ts.isPropertyDeclaration)
      .map((field) => [field.name.getText(), field]));
    return item instanceof module[type.getText()] && [...fields].every(([name, field]) =>
      (field.questionToken && item[name] === undefined) || fits(item[name], field.type!)) &&
      Object.keys(item).every((key) => fields.has(key.replace(/^__ob_/, '')));
  };
  const call = statements.filter(ts.isFunctionDeclaration).find(({ name }) => name!.text.startsWith('get'))!;
  const valueType = (call.type as any).typeArguments[0].typeArguments[0];
  // A reply of null has no type that leaves it out.
  return value === null || fits(value, valueType);
}

/** What was null or missing may come back empty, a date in another form, and an integer as a bigint. */
function assertKept(written: any, json: any, path: string) {
  if (json === null || json === undefined) {
    assert.ok(typeof (written ?? {}) === 'object' && Object.keys(written ?? {}).length === 0, path);
  } else if (typeof json === 'object') {
    assert.equal(Array.isArray(written), Array.isArray(json), path);
    const [ours, theirs] = [written, json].map((each) => new Map(Object.entries(each)));
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
      assertKept(ours.get(key), theirs.get(key), `${path}/${key}`);
    }
  } else if (typeof json === 'string' && written !== json) {
    assert.equal(new Date(written).getTime(), new Date(json).getTime(), path);
  } else {
    assert.equal(written, typeof written === 'bigint' ? BigInt(json) : json, path);
  }
}

describe('the models for awkward replies', () => {
  const replies = awkwardReplies(SEED, RANDOM_REPLIES).flatMap((reply) => ['V1', 'V2'].map((version) => ({ ...reply, version })));
  let sources: string[];
  let loaded: Awaited<ReturnType<typeof load>>;
  before(async () => {
    sources = replies.map(({ text, url, version }) => generate(text, url, version));
    loaded = await load('awkward', sources);
  });

  it('pass the type check and the ArkTS linter', () => {
    const problems = check(readProject(ROOT), loaded.files).map(({ file, line, message }) =>
      `${message}: ${sources[loaded.files.indexOf(file)].split('\n')[line - 1]}`);
    assert.deepEqual(problems, []);
  });

  it('hydrate their reply into the declared types, without a warning, and lose nothing', async (t) => {
    const warn = t.mock.method(console, 'warn', () => undefined);
    for (const [index, { text }] of replies.entries()) {
      const [source, module] = [sources[index], loaded.modules[index]];
      try {
        const { client } = connect(loaded.library, module, () => text);
        const [, name, parameters] = /^export async function (\S+)\(([^)]*)/m.exec(source)!;
        const { value, error } = await module[name](client, ...parameters.split(',').slice(1).map(() => '1'));
        assert.equal(error?.message, undefined);
        const envelope = /envelope: '(.*?)'/.exec(source.slice(source.indexOf(name)).split('\n}')[0])?.[1] ?? module.clientOptions().envelope;
        const json: any = envelope === '' ? parseJson(text) : (parseJson(text) as any)[envelope];
        assert.ok(hasDeclaredType(value, source, module), 'A value does not have its declared type');
        const models = [value].flat().filter((each) => each?.constructor.name in module);
        models.forEach((model) => assert.deepEqual(loaded.library.validate(model), []));
        assertKept(loaded.library.toPlain(value), json, '');
        assert.deepEqual(warn.mock.calls.map((call) => call.arguments[0]), []);
      } catch (cause) {
        assert.fail(`${cause}\n${text.slice(0, 2000)}\n${source.slice(0, 4000)}`);
      }
    }
  });

  it('hide no global of the language or of ArkUI', () => {
    const globals = new Set([...GLOBALS, ...COMPONENTS, ...ENUMS, ...Object.getOwnPropertyNames(globalThis)]);
    assert.deepEqual(loaded.modules.flatMap(Object.keys).filter((name) => globals.has(name)), []);
  });
});

describe('the models for an ordinary reply', () => {
  const ORDERS = `{"code":0,"msg":"","data":{"total":2,"list":[
    {"id":9007199254740993,"placed_at":"2024-05-01 08:30:00","due":"2024-06-01","tags":["a"],"备注":"急","buyer":{"name":"Ada"},
     "lines":{"1042":{"count":2}}},
    {"id":2,"placed_at":"2024-05-02 10:00:00","due":"2024-06-02","tags":null,"备注":null,"buyer":{"name":"Lin"},"lines":{}}]}}`;

  it('read as one would write them', () => {
    assert.equal(generate(ORDERS, 'https://api.example/v1/orders?page=2'), `\
import {
  AccountSource, ApiResult, classOf, DateFormat, Expose, HttpClient, HttpClientOptions, Id, IsOptional, IsString,
  ListOptions, ListQuery, MapOf, Nested, RequestOptions
} from 'hydrant';

@Observed
export class OrdersPageModel {
  total: number = 0;
  @Nested(() => OrderModel) list: OrderModel[] = [];
}

@Observed
export class OrderModel {
  @Id() id: bigint = 0n;
  @Expose({ name: 'placed_at' }) @DateFormat('yyyy-MM-dd HH:mm:ss') placedAt: Date = new Date(0);
  due: string = '';
  @IsString({ each: true }) tags: string[] = [];
  @IsOptional() @IsString() 备注: string | null = null;
  @Nested(() => BuyerModel) buyer: BuyerModel = new BuyerModel();
  @MapOf(() => LineModel) lines: Map<string, LineModel> = new Map();
}

@Observed
export class BuyerModel {
  name: string = '';
}

@Observed
export class LineModel {
  count: number = 0;
}

export const BASE_URL: string = 'https://api.example';

/** For \`new HttpClient(BASE_URL, clientOptions())\`. */
export function clientOptions(): HttpClientOptions {
  return { resultCode: { field: 'code', success: [0], messageField: 'msg' }, envelope: 'data' };
}

export interface GetOrdersParams {
  page?: number;
}

export async function getOrders(client: HttpClient, params: GetOrdersParams = {}): Promise<ApiResult<OrdersPageModel>> {
  const request: RequestOptions = { query: { 'page': params.page } };
  return client.sendAs<OrdersPageModel>('GET', '/v1/orders', OrdersPageModel, request);
}

/** What \`getOrders\` reads, kept live. Hold it in the page's state, and \`start()\` it. */
export function getOrdersQuery(account: AccountSource): ListQuery<OrderModel> {
  const request: ListOptions<OrderModel> = { envelope: 'data.list', pageParam: 'page', totalField: 'data.total' };
  return new ListQuery<OrderModel>(account, '/v1/orders', classOf(OrderModel), request);
}
`);
  });

  it('are named after the URL', () => {
    const classFor = (path: string, text: string) => /class (\S+)/.exec(generate(text, `https://api.example${path}`))![1];
    assert.equal(classFor('/people', '[{"a":1}]'), 'PersonModel');
    assert.equal(classFor('/categories/17/', '{"a":1}'), 'CategoryModel');
    assert.equal(classFor('/user-status.json#top', '{"a":1}'), 'UserStatusModel');
    assert.equal(classFor('', '[{"a":1}]'), 'ItemModel');
  });

  it('take an object whose values name their own keys as a map', () => {
    assert.match(generate('{"users":{"ada":{"id":"ada"},"lin":{"id":"lin"}}}'), /users: Map<string, UserModel>/);
  });

  it('have no @Id() on a value that repeats, at one place or across several', () => {
    const idsOf = (text: string) => [...generate(text).matchAll(/class (\w+) {\n {2}@Id/g)].map(([, name]) => name);
    assert.deepEqual(idsOf('{"itemList":[{"id":0,"data":{"id":7}},{"id":0,"data":{"id":8}}]}'), ['ItemListModel2']);
    assert.deepEqual(idsOf('[{"id":1,"lines":[{"id":1}]},{"id":2,"lines":[{"id":1}]}]'), ['ThingModel']);
    assert.deepEqual(idsOf('{"a":{"line":{"id":1}},"b":{"line":{"id":1}}}'), []);
    assert.deepEqual(idsOf('[{"id":0}]'), []);
  });

  it('leave the success code open for a reply that failed, and copy no value of the request', () => {
    const source = generate('{"code":401,"msg":"expired"}', 'https://kim:hunter2@api.example/me?token=s3cret', 'V2', { method: 'POST', form: 'pin=s3cret' });
    assert.match(source, /does not show which code means success[^]*success: \[\]/);
    assert.doesNotMatch(source, /s3cret|hunter2/);
  });

  it('end with a query whose rows are updated in place', async () => {
    const { library, modules } = await load('orders', ['V1', 'V2'].map((version) => generate(ORDERS, 'https://x/orders', version)));
    for (const [index, module] of modules.entries()) {
      let reply = ORDERS;
      const query = module.getOrdersQuery(connect(library, module, () => reply).account());
      const [order] = (await shown(query)).data;
      const node = index === 0 ? drawV1(order, (model) => model.due) : drawV2(() => order.due);
      reply = ORDERS.replace('2024-06-01', 'soon');
      await shown(query);
      await settle();
      assert.deepEqual([order.due, node.draws], ['soon', 2]);
    }
  });
});
