import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import ts from 'typescript';
import { check } from '../../host/check/check';
import { loadEts } from '../../host/compile/load';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';
import { COMPONENTS, ENUMS, GLOBALS } from '../../host/project/sdk';
import { drawV1, drawV2, settle } from '../support/state';
import { awkwardReplies } from './replies';

const SEED = Number(process.env.SEED ?? 7);
const RANDOM_REPLIES = 80;

let app: any;
const scratch = mkdtempSync(join(tmpdir(), 'hydrant-models-'));
before(async () => {
  app = await loadEts(join(__dirname, 'fixtures/inspector.ets'));
});
after(() => rmSync(scratch, { recursive: true }));

function generate(text: string, url = 'https://api.example/things', version = 'V1'): string {
  return app.generateModels(app.parseJson(text), url, app.StateVersion[version]);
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
  writeFileSync(index, `export { ModelStore, toPlain, validate } from 'hydrant';\n${lines.join('\n')}`);
  const library = await loadEts(index);
  return { files, library, modules: sources.map((_, at) => library[`file${at}`]) };
}

/** Whether `value` has the return type that the file's function declares, down to each field of each class. */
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
      .map((field) => [field.name.getText(), field.type!]));
    return item instanceof module[type.getText()] && [...fields].every(([name, each]) => fits(item[name], each)) &&
      Object.keys(item).every((key) => fields.has(key.replace(/^__ob_/, '')));
  };
  return fits(value, statements.find(ts.isFunctionDeclaration)!.type!);
}

/** All that may differ: what was null or missing may be empty, a date is in ISO form, an integer may be a bigint. */
function assertKept(written: any, json: any, path: string) {
  if (json === null || json === undefined) {
    assert.ok(written === null || (typeof written === 'object' && Object.keys(written).length === 0), path);
  } else if (typeof json === 'object') {
    assert.equal(Array.isArray(written), Array.isArray(json), path);
    const [ours, theirs] = [written, json].map((each) => new Map(Object.entries(each)));
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) assertKept(ours.get(key), theirs.get(key), `${path}/${key}`);
  } else if (typeof json === 'string' && written !== json) {
    assert.equal(written, new Date(json).toISOString(), path);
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

  it('hydrate their reply into the declared types, and lose nothing', () => {
    replies.forEach(({ text }, index) => {
      const [source, module] = [sources[index], loaded.modules[index]];
      try {
        const value = module[/^export function (\S+)\(/m.exec(source)![1]](app.parseJson(text));
        assert.ok(hasDeclaredType(value, source, module), 'A value does not have its declared type');
        for (const model of [value].flat()) assert.deepEqual(loaded.library.validate(model), []);
        const json = app.parseJson(text);
        assertKept(loaded.library.toPlain(value), source.includes('const wrapped') ? { value: json } : json, '');
      } catch (cause) {
        assert.fail(`${cause}\n${text.slice(0, 2000)}\n${source.slice(0, 4000)}`);
      }
    });
  });

  it('hide no global of the language or of ArkUI', () => {
    const globals = new Set([...GLOBALS, ...COMPONENTS, ...ENUMS, ...Object.getOwnPropertyNames(globalThis)]);
    assert.deepEqual(loaded.modules.flatMap(Object.keys).filter((name) => globals.has(name)), []);
  });
});

describe('the models for an ordinary reply', () => {
  const ORDERS = `{"success":true,"data":[
    {"id":9007199254740993,"placed_at":"2024-05-01T08:30:00Z","due":"2024-06-01","tags":["a"],"备注":"急","buyer":{"name":"Ada"},
     "lines":{"1042":{"count":2}}},
    {"id":2,"placed_at":"2024-05-02 10:00:00","due":"2024-06-02","tags":null,"备注":null,"buyer":{"name":"Lin"},"lines":{}}]}`;

  it('read as one would write them', () => {
    assert.equal(generate(ORDERS, 'https://api.example/v1/orders?page=2'), `\
import { Expose, hydrate, Id, IsOptional, IsString, MapOf, Nested } from 'hydrant';

@Observed
export class BuyerModel {
  name: string = '';
}

@Observed
export class LineModel {
  count: number = 0;
}

@Observed
export class OrderModel {
  @Id() id: bigint = 0n;
  @Expose({ name: 'placed_at' }) @Nested(() => Date) placedAt: Date = new Date(0);
  due: string = '';
  @IsString({ each: true }) tags: string[] = [];
  @IsOptional() @IsString() 备注: string | null = null;
  @Nested(() => BuyerModel) buyer: BuyerModel = new BuyerModel();
  @MapOf(() => LineModel) lines: Map<string, LineModel> = new Map();
}

@Observed
export class OrdersReplyModel {
  success: boolean = false;
  @Nested(() => OrderModel) data: OrderModel[] = [];
}

export function readOrders(json: Object | null): OrdersReplyModel {
  return hydrate(OrdersReplyModel, json);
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

  it('are observed, and updated in place by a store', async () => {
    const { library, modules } = await load('orders', ['V1', 'V2'].map((version) => generate(ORDERS, 'https://x/orders', version)));
    for (const [index, { OrderModel }] of modules.entries()) {
      const store = new library.ModelStore();
      const [order] = store.mergeList(OrderModel, app.parseJson(ORDERS).data);
      const node = index === 0 ? drawV1(order, (model) => model.due) : drawV2(() => order.due);
      store.mergeList(OrderModel, app.parseJson(ORDERS.replace('2024-06-01', 'soon')).data);
      await settle();
      assert.deepEqual([order.due, node.draws], ['soon', 2]);
    }
  });
});
