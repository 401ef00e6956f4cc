import assert from 'node:assert/strict';
import { it } from 'node:test';
import {
  describeKinds, faultPaths, faults, hydrate, hydrateList, Id, IsDefined, IsEmail, IsEnum, IsInt, IsNumber, IsOptional,
  IsString, MapOf, Max, Min, MinLength, Nested, parseJson, toJson, toMap, toPlain, validate, ValidateNested,
} from './kinds';

describeKinds('hydrate', ({ Model, Field, List }) => {
  @Model class Tag {
    @Field @MinLength(1) str: string = 'x';
  }
  @List class Tags extends Array<Tag> {}
  @Model class Post {
    @Field title: string = 'untitled';
    @Field likes: number = 0;
    @Field open: boolean = false;
    @Field big: bigint = 0n;
    @Field @Nested(() => Date) at: Date = new Date(0);
    @Field @Nested(() => Tag) main: Tag = new Tag();
    @Field @Nested(() => Tag) tags: Tag[] = [];
    @Field @Nested(() => Tag) grid: Tag[][] = [];
    @Field @Nested(() => Tag) list: Tags = new Tags();
    @Field @MapOf(() => Tag) m: Map<string, Tag> = new Map();
    @Field @IsInt({ each: true }) codes: Set<number> = new Set();
    @Field @IsOptional() @IsString() note: string | null = 'none';
    @Field attributes: object = {};
    @Field anything: unknown = null;
  }

  it('builds nested models, arrays of arrays, Maps, Sets and Array subclasses', () => {
    const tag = { str: 'v' };
    const post = hydrate(Post, { main: tag, tags: [tag], grid: [[tag], []], list: [tag], m: { k: tag }, codes: [1, '2'] });
    for (const built of [post.main, post.tags[0], post.grid[0][0], post.list[0], post.m.get('k')]) {
      assert.ok(built instanceof Tag);
      assert.equal(built.str, 'v');
    }
    assert.ok(post instanceof Post && post.list instanceof Tags && post.m instanceof Map);
    assert.deepEqual([...post.codes], [1, 2]);
  });

  it('keeps the default for an absent key and for null, unless the field is optional', () => {
    const nulls = Object.fromEntries(Object.keys(toPlain(new Post())).map((key) => [key, null]));
    assert.deepEqual(toPlain(hydrate(Post, {})), toPlain(new Post()));
    assert.deepEqual(toPlain(hydrate(Post, nulls)), { ...toPlain(new Post()), note: null });
    assert.notEqual(hydrate(Post, nulls).main, hydrate(Post, nulls).main);
  });

  it('fails @IsDefined and @Id when only the default is there', () => {
    @Model class Row {
      @Field @Id() id: number = 0;
      @Field @IsDefined() name: string = '';
    }
    const expected = { id: ['id should not be null or undefined'], name: ['name should not be null or undefined'] };
    assert.deepEqual(faults(() => hydrate(Row, {})), expected);
    assert.deepEqual(faults(() => hydrate(Row, { id: null, name: null })), expected);
    assert.equal(hydrate(Row, { id: 0, name: '' }).id, 0);
  });

  it('applies no rule to an optional field that the JSON lacks', () => {
    @Model class Contact {
      @Field @IsOptional() @IsEmail() email: string = '';
    }
    assert.equal(hydrate(Contact, {}).email, '');
    assert.deepEqual(faultPaths(() => hydrate(Contact, { email: '' })), ['email']);
  });

  it('converts what loses nothing, unless strict', () => {
    const cases: [keyof Post, unknown, unknown][] = [
      ['likes', '12', 12], ['likes', '-0.50', -0.5], ['likes', '1e3', 1000], ['title', 12, '12'],
      ['open', 'true', true], ['open', 0, false], ['big', '12', 12n], ['title', 2n ** 60n, '1152921504606846976'],
    ];
    for (const [key, given, expected] of cases) {
      assert.equal(hydrate(Post, { [key]: given })[key], expected);
      assert.deepEqual(faultPaths(() => hydrate(Post, { [key]: given }, { strict: true })), [key]);
    }
  });

  it('refuses what would need a guess', () => {
    const cases = {
      likes: ['', ' 1', '0x10', '007', '1,5', '12px', 'NaN', '1e999', '1e-999', '9007199254740993', true, [1], {}],
      title: [true, [], {}, 2 ** 60],
      open: ['yes', '', 2],
      big: [1.5, '1.0', 2 ** 60],
      at: ['nope', '1', '2021-02-29', '2021-02-29T00:00:00.000Z', '2020-13-01', '2020-01-10T25:00', '01/02/2024', 1.5, 9e15, true, {}, []],
      main: ['x', 1, []],
      tags: [{}, 'x'],
      m: [[], 3],
      attributes: ['x', []],
    };
    for (const [key, values] of Object.entries(cases)) {
      for (const value of values) {
        assert.deepEqual(faultPaths(() => hydrate(Post, { [key]: value })), [key], `${key}: ${value}`);
      }
    }
  });

  it('reads dates', () => {
    const at = (value: unknown) => hydrate(Post, { at: value }, { strict: true }).at.getTime();
    const utc = Date.UTC(2020, 0, 10, 13, 16, 40);
    for (const zone of ['+08', '+08:00', '+0800', ' +0800']) assert.equal(at(`2020-01-10T21:16:40${zone}`), utc);
    assert.equal(at('2020-01-10T13:16:40.123456Z'), utc + 123);
    assert.equal(at('2020-01-10T09:46:40.5-03:30'), utc + 500);
    assert.equal(at('2020-01-10 21:16:40'), new Date(2020, 0, 10, 21, 16, 40).getTime());
    assert.equal(at('2020/1/10 21:16:40'), at('2020-01-10 21:16:40'));
    assert.equal(at('2020-02-29'), Date.UTC(2020, 1, 29));
    assert.equal(at('0001-01-01T00:00:00Z'), Date.parse('0001-01-01T00:00:00Z'));
    assert.equal(at(utc), utc);
    assert.equal(at(new Date(utc)), utc);
  });

  it('keeps a long integer exact in a string or bigint field, and refuses it in a number field', () => {
    const post = hydrate(Post, parseJson('{"title":9007199254740993,"big":9007199254740993}'));
    assert.equal(post.title, '9007199254740993');
    assert.match(toJson(post), /"big":9007199254740993,/);
    assert.match(faults(() => hydrate(Post, parseJson('{"likes":9007199254740993}'))).likes[0], /too many digits/);
  });

  it('reports every fault at once, each with its path', () => {
    const bad = { str: '' };
    const plain = [{}, { likes: 'x', tags: [{}, null, 3], grid: [[], [bad]], m: { k: bad, 'a b': bad }, codes: ['x'] }, 7];
    assert.deepEqual(faultPaths(() => hydrateList(Post, plain)).sort(), [
      '[1].codes', '[1].grid[1][0].str', '[1].likes', '[1].m.k.str', '[1].m["a b"].str', '[1].tags[1]', '[1].tags[2]', '[2]',
    ]);
  });

  it('refuses a response of the wrong shape', () => {
    for (const plain of [null, 1, [], '{}']) assert.deepEqual(faultPaths(() => hydrate(Post, plain)), ['']);
    assert.deepEqual(faults(() => hydrateList(Post, {})), { '': ['the value must be an array'] });
  });

  it('holds any JSON in a free field, and shares nothing with the input', () => {
    const text = '{"attributes":{"__proto__":{"a":1},"constructor":[null],"toString":"s","":{}},"anything":[1,"a",null,{"b":[]}]}';
    const plain: any = parseJson(text);
    const post = hydrate(Post, plain);
    const { attributes, anything } = toPlain(post) as any;
    assert.equal(JSON.stringify({ attributes, anything }), text);
    (post.anything as any)[3].b.push(1);
    assert.equal(JSON.stringify(plain), text);
  });

  it('takes Maps and models where JSON is due', () => {
    const post = hydrate(Post, { tags: [{ str: 'a' }], m: { k: { str: 'b' } } });
    assert.deepEqual(toPlain(hydrate(Post, post)), toPlain(post));
    assert.deepEqual(toPlain(hydrate(Post, toMap(post, { deep: true }))), toPlain(post));
    assert.notEqual(hydrate(Post, { tags: post.tags }).tags[0], post.tags[0]);
  });

  it('follows inheritance and recursive types', () => {
    @Model class Node {
      @Field @Min(1) weight: number = 1;
      @Field @Nested(() => Node) children: Node[] = [];
      @Field @Nested(() => Node) next?: Node;
    }
    @Model class Root extends Node {
      @Field @Min(0) @Max(5) override weight: number = 0;
    }
    const root = hydrate(Root, { children: [{ next: { weight: '3' } }] });
    assert.equal(root.children[0].next?.weight, 3);
    assert.deepEqual(faultPaths(() => hydrate(Root, { weight: 6, next: { weight: 0 } })), ['weight', 'next.weight']);
  });

  it('passes the drain points with whitelist and forbidNonWhitelisted', () => {
    @Model class Point {
      @Field @IsNumber() x: number = 0;
      @Field @IsNumber() y: number = 0;
    }
    @Model class DrainPoint {
      @Field @IsEnum(['roundsurface', 'gutter']) drainPointType: string = '';
      @Field @IsString() flowType: string = '';
      @Field @Min(0) @Max(1) flowCoefficient: number = 0;
      @Field @ValidateNested() @Nested(() => Point) point: Point = new Point();
    }
    @Model class Roof {
      @Field @ValidateNested({ each: true }) @Nested(() => DrainPoint) drainPoints: DrainPoint[] = [];
    }
    const text = '{"drainPoints":[{"drainPointType":"roundsurface","flowType":"normal","flowCoefficient":0.5,"point":{"x":0,"y":0}}]}';
    const options = { whitelist: true, forbidNonWhitelisted: true };
    const roof = hydrate(Roof, parseJson(text), options);
    assert.equal(toJson(roof), text);
    assert.deepEqual(faults(() => hydrate(Roof, parseJson(text.replace('"y"', '"z"')), options)), {
      'drainPoints[0].point.z': ['property z should not exist'],
    });

    assert.deepEqual(validate(roof), []);
    roof.drainPoints[0].point.x = NaN;
    assert.deepEqual(validate(roof), [{
      property: 'drainPoints[0].point.x',
      value: NaN,
      constraints: ['x must be a number conforming to the specified constraints'],
    }]);
  });

  it('copies undeclared keys unless whitelist is on', () => {
    assert.deepEqual(toPlain(hydrate(Tag, { more: [1] })), { str: 'x', more: [1] });
    assert.deepEqual(toPlain(hydrate(Tag, { more: [1] }, { whitelist: true })), { str: 'x' });
  });

  it('finds an edit that cannot be sent, even without a rule', () => {
    const post = new Post();
    post.likes = NaN;
    post.at = new Date('nope');
    assert.deepEqual(validate(post).map((detail) => detail.property), ['likes', 'at']);
  });
});
