// Awkward JSON, as text, since an object literal can hold neither `__proto__` nor a long integer.
import fc from 'fast-check';

const words = (text: string) => text.split(' ');

export const AWKWARD_KEYS = [
  ...words('class struct default new this null true in typeof import export static get set readonly declare abstract'),
  ...words('async await yield enum interface type let var function delete void super arguments eval undefined NaN'),
  ...words('public private accessor override any unknown object string number symbol namespace of as is build'),
  ...words('__proto__ constructor prototype toString to_string valueOf hasOwnProperty toJSON then length name size'),
  ...words('__defineGetter__ __ob_name ___x __ob_ constructorField field field2 globalThis apply bind call'),
  ...words('user_name userName UserName user-name USER_NAME userName2 id ID _id uuid URLPath a A a_b aB $ $r $$this _'),
  ...words('Text Image List Date Map Object Array String Record Observed ObservedV2 Trace Resource Color console'),
  ...words('Nested Expose Id MapOf hydrate IsOptional json wrapped value values data items Model ItemModel item'),
  ...words('姓名 用户列表 年龄（岁） 名前 이름 имя größe é 😀 ａ 1st 007 -1 1.5 @type a.b a[0] ${x} */ // \\ \' " `'),
  '', ' ', 'first name', 'a\nb', '\0', '\u2028', '\ud800', '\u202e', 'k'.repeat(300), `${'k'.repeat(300)}2`,
  'struct Page {', '@Extend(Text) function x() {', "$r('app.string.x')", '// @ts-ignore', "import x from '@system.app'",
];

const SCALARS = [
  ['"text"', '""', '"12"', '"true"', '"屋顶"', '"2024-05-01"'],
  ['0', '-3', '1.5', '1e21', '9007199254740991'],
  ['true', 'false'],
  ['9007199254740993', '-123456789012345678901234567890', '7'],
  ['9007199254740993', '0.5'],
  ['"2024-05-01T08:30:00Z"', '"2020-01-10 21:16:40"', '"1999-12-31T23:59:59.123+08:00"'],
  ['"2024-05-01T08:30:00Z"', '"2023-02-30T00:00:00Z"', '"0000-00-00 00:00:00"'],
  ['null'], ['[]'], ['{}'],
];
const IDS = ['1', '42', '9007199254740993', '0b0e7a0c-5f0b-4f56-9d0e-0c1a5b7e9f21', '2024-05-01', 'sku-1042'];

type Texts = fc.Arbitrary<string>;

const id = fc.constantFrom(...IDS);
const key = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...AWKWARD_KEYS) }, fc.string({ unit: 'binary', maxLength: 4 }));
const objectOf = (entries: [string, string | null][]) =>
  `{${entries.filter(([, text]) => text !== null).map(([name, text]) => `${JSON.stringify(name)}:${text}`)}}`;

/** First a kind of value, then values of that kind, so that the items of a list resemble each other as real ones do. */
function kinds(depth: number): fc.Arbitrary<Texts> {
  const scalar = fc.constantFrom(...SCALARS).map((texts): Texts => fc.constantFrom(...texts));
  if (depth === 0) return scalar;
  const inner = kinds(depth - 1);
  const record = fc.uniqueArray(fc.tuple(key, inner), { minLength: 1, maxLength: 6, selector: ([name]) => name })
    .map((fields) => fields.map(([name, texts]) => fc.tuple(fc.constant(name), fc.option(texts, { freq: 8 }))))
    .map((entries) => fc.tuple(...entries).map(objectOf));
  return fc.oneof(
    { weight: 3, arbitrary: scalar },
    { weight: 5, arbitrary: record },
    { weight: 3, arbitrary: inner.map((texts) => fc.array(texts, { maxLength: 4 }).map((items) => `[${items}]`)) },
    inner.map((texts) => fc.array(fc.tuple(id, texts), { minLength: 1, maxLength: 3 }).map(objectOf)),
    inner.map((texts) => fc.oneof(texts, texts, fc.constant('null'))),
    fc.tuple(inner, inner).map((both) => fc.oneof(...both)),
  );
}

const under = (text: string) => objectOf(AWKWARD_KEYS.map((name) => [name, text]));

/** Every awkward key as a field and as a class, and the shapes that chance would seldom make. */
const FIXED = [
  under('"text"'), under('{"n":1}'), `[${under('[{"at":"2024-05-01T08:30:00Z"}]')},{}]`,
  ...SCALARS.flatMap((texts) => [texts[0], `[${texts}]`, `[${texts},null]`, `[${texts.map((text) => `{"v":${text}}`)},{}]`]),
  '[1,"a",true,null,{"a":1},[2]]', '[[{"a":1},null],null,[]]', '{"rows":[{"7":{"a":1}},{"8":{"a":"2024-05-01T08:30:00Z"}}]}',
  '{"1":{"2":{"a":1}}}', '{"by":{"1":[{"a":1}],"2":null}}', '[{"m":{"1":{"a":1},"2":null}},{"m":null},{}]',
  objectOf(Array.from({ length: 300 }, (_, index) => [`name${index}`, '{"a":1}'])),
  `${'{"a":'.repeat(200)}1${'}'.repeat(200)}`, `${'['.repeat(200)}{"a":1}${']'.repeat(200)}`,
];

export function awkwardReplies(seed: number, count: number): { text: string; url: string }[] {
  const texts = [...FIXED, ...fc.sample(kinds(4).chain((values) => values), { seed, numRuns: count })];
  const paths = fc.sample(key, { seed, numRuns: texts.length });
  return texts.map((text, index) => ({ text, url: `https://api.example/v1/${paths[index]}` }));
}
