// The ways of particular servers.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { HttpClient } from '../../hydrant/src/main/ets/core/index';
import { stringify } from '../../hydrant/src/main/ets/core/json/stringify';
import { copyOf, fieldPathOf } from '../../hydrant/src/main/ets/core/model/internal';
import { settle } from '../support/state';
import {
  DateFormat, describeKinds, faults, fromMap, hydrate, hydrateList, Id, IsArray, IsBoolean, IsDefined, Keys, MapOf,
  ModelStore, Nested, parseJson, toJson, toMap, warnings,
} from './kinds';

describe('a charset label', () => {
  const text = '{"city":"北京 é"}';
  const get = (body: Uint8Array, charset: string) => new HttpClient('https://api.invalid', {
    transport: { send: async () => ({ status: 200, headers: { 'content-type': `application/json;charset=${charset}` }, body }) },
  }).getAs<Object>('/');

  it('of Latin-1 or ASCII on UTF-8 is overruled', async () => {
    for (const label of ['ISO-8859-1', 'iso8859_1', 'latin1', 'US-ASCII']) {
      assert.deepEqual([parseJson(Buffer.from(text), label), (await get(Buffer.from(text), label)).value],
        [JSON.parse(text), JSON.parse(text)]);
    }
  });

  it('of Latin-1 on Latin-1 is believed', async () => {
    const bytes = Buffer.from('["Ångström ½"]', 'latin1');
    assert.deepEqual([parseJson(bytes, 'ISO-8859-1'), (await get(bytes, 'ISO-8859-1')).value], [['Ångström ½'], ['Ångström ½']]);
  });
});

describe('the order of keys', () => {
  it('is that of the text, for any keys at any depth', () => {
    const key = fc.oneof(fc.nat(3000).map(String), fc.constantFrom('a', 'a1', '01', '-1', '1 ', 'x"1', '1":', '__proto__', '北京'));
    const { text } = fc.letrec<{ text: string }>((tie) => ({
      text: fc.oneof({ maxDepth: 3 }, fc.constantFrom('1', '"2"', '"3\\":"', 'null', '9007199254740993'),
        fc.array(tie('text'), { maxLength: 2 }).map((items) => `[${items}]`),
        fc.uniqueArray(fc.tuple(key, tie('text')), { selector: ([name]) => name, maxLength: 4 })
          .map((pairs) => `{${pairs.map(([name, value]) => `${JSON.stringify(name)}:${value}`)}}`)),
    }));
    fc.assert(fc.property(text, (json) => {
      assert.equal(stringify(parseJson(json)), json);
      assert.equal(toJson(fromMap(toMap(parseJson(`{"all":${json}}`), { deep: true }))), `{"all":${json}}`);
    }), { seed: 1, numRuns: 300 });
    assert.deepEqual([...toMap(parseJson('{ "2025" : 3, "\\u0032\\u0030": 2 }')).keys()], ['2025', '20']);
  });
});

describeKinds('a Map field', ({ Model, Field, draw }) => {
  @Model class Part {
    @Field @MapOf(() => Number) sizes: Map<string, number> = new Map();
  }
  @Model class Report {
    @Field @Id() id: number = 0;
    @Field @MapOf(() => Number) years: Map<string, number> = new Map();
    @Field @MapOf(() => Part) parts: Map<string, Part> = new Map();
    @Field @Nested(() => Part) list: Part[] = [];
  }

  it("has the server's order, also when a poll changes only that", async () => {
    const store = new ModelStore();
    const orders = ['{"2025":3,"2024":2}', '{"2024":2,"2025":3}', '{"2024":2,"x":1,"2025":3}', '{"a":1,"b":2}', '{"b":2,"a":1}', '{"c":0,"b":2,"a":1}'];
    const text = (map: string) => `{"id":1,"years":${map},"parts":{"p":{"sizes":${map}}},"list":[{"sizes":${map}}]}`;
    const report = store.merge(Report, parseJson(text('{}')));
    const node = draw(report, (model) => [...model.years.keys()]);
    for (const map of orders) {
      const before = node.draws;
      store.merge(Report, parseJson(text(map)));
      await settle();
      assert.deepEqual([toJson(report), toJson(copyOf(report)), toJson(hydrate(Report, parseJson(text(map))))],
        Array(3).fill(text(map)));
      assert.equal(node.draws, before + 1);
    }
  });

  it('keeps local edits through a new order, which means nothing outside a Map', async () => {
    const store = new ModelStore();
    const report = store.merge(Report, { id: 1, years: { a: 1, b: 2 }, list: [{ sizes: {}, x: 1 }] });
    report.years.set('a', 9).set('mine', 0);
    report.list.pop();
    store.merge(Report, { list: [{ x: 1, sizes: {} }], years: { b: 2, a: 1 }, id: 1 });
    assert.equal(toJson(report), '{"id":1,"years":{"b":2,"a":9,"mine":0},"parts":{},"list":[]}');
  });
});

describe('values', () => {
  it('a boolean is read from "1" and "0" wherever it is from 1 and 0', () => {
    class Flags {
      on: boolean = false;
      @IsBoolean() off?: boolean;
      @IsBoolean({ each: true }) all: boolean[] = [];
      @MapOf(() => Boolean) named: Map<string, boolean> = new Map();
    }
    const json = { on: '1', off: '0', all: ['1', '0'], named: { a: '1' } };
    assert.equal(toJson(hydrate(Flags, json)), '{"on":true,"all":[true,false],"named":{"a":true},"off":false}');
    assert.deepEqual(Object.keys(faults(() => hydrate(Flags, { on: '1', off: true }, { strict: true }))), ['on']);
  });

  it('a date from before time zones is written as it came', (context) => {
    const { TZ } = process.env;
    context.after(() => TZ === undefined ? delete process.env.TZ : (process.env.TZ = TZ));
    class Row {
      @DateFormat("yyyy-MM-dd'T'HH:mm:ss") at: Date = new Date(0);
      @DateFormat("yyyy-MM-dd'T'HH:mm:ssXXX") zoned: Date = new Date(0);
    }
    for (const zone of ['Asia/Shanghai', 'America/New_York', 'Europe/Amsterdam', 'UTC']) {
      process.env.TZ = zone;
      for (const at of ['0001-01-01T00:00:00', '1753-01-01T00:00:00', '1900-01-01T00:00:00', '1988-07-01T12:00:00', '9999-12-31T23:59:59']) {
        assert.equal(JSON.parse(toJson(hydrate(Row, { at }))).at, at, zone);
      }
      const row = hydrate(Row, { zoned: '1753-01-01T00:00:00Z' });
      assert.equal(hydrate(Row, parseJson(toJson(row))).zoned.getTime(), row.zoned.getTime(), zone);
    }
  });
});

describe('a $ref in place of a repeated value', () => {
  const reference = { $ref: '$.data[0]' };
  const named = /\{"\$ref":"\$\.data\[0\]"\}.*DisableCircularReferenceDetect/;
  class Place {
    name: string = '';
  }
  class User {
    @Id() id: number = 0;
    @IsDefined() name: string = '';
    @Nested(() => Place) home: Place = new Place();
    @IsArray() @Nested(() => Place) visited: Place[] = [];
    @MapOf(() => Place) byName: Map<string, Place> = new Map();
  }

  it('is the one fault, where the JSON is refused', () => {
    const found = faults(() => new ModelStore().mergeList(User, [{ id: 1, name: 'a', visited: reference, byName: reference }, reference]));
    assert.deepEqual(Object.keys(found), ['[0].visited', '[0].byName', '[1]']);
    Object.values(found).forEach((messages) => assert.match(messages[0], named));
    assert.match(faults(() => hydrateList(User, [{ $ref: '1' }]))['[0]'][0], /ReferenceHandler/);
  });

  it('is the one warning, where a model keeps its defaults', () => {
    const found = warnings(() => hydrate(User, { id: 1, name: 'a', home: reference }));
    assert.equal(found.length, 1);
    assert.match(found[0], named);
  });
});

describe("a server's path of keys", () => {
  @Keys('snake_case') class Line {
    skuCode: string = '';
  }
  @Keys('snake_case') class Order {
    fullName: string = '';
    @Nested(() => Line) orderLines: Line[] = [];
    @Nested(() => Line) mainLine?: Line;
    @MapOf(() => Line) byYear: Map<string, Line> = new Map();
  }

  it('becomes the path of fields that validate gives', () => {
    const paths = [['full_name'], ['FullName'], ['order_lines', 0, 'sku_code'], ['order_lines', '1'], ['main_line', 'sku_code'],
      ['by_year', '2025', 'sku_code'], ['other_key', 'sku_code'], []];
    assert.deepEqual(paths.map((path) => fieldPathOf(Order, path)),
      ['fullName', 'fullName', 'orderLines[0].skuCode', 'orderLines[1]', 'mainLine.skuCode', 'byYear["2025"].skuCode', 'other_key.sku_code', '']);
  });
});
