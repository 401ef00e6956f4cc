import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { JsonError, parseJson } from '../../hydrant/src/main/ets/core/json/index';
import { parseJsonInSlices } from '../../hydrant/src/main/ets/core/json/parseJson';

function refusal(input: any, charset?: string): JsonError {
  try {
    parseJson(input, charset);
  } catch (error) {
    assert.ok(error instanceof JsonError, String(error));
    return error;
  }
  assert.fail('Expected a JsonError');
}

describe('encodings', () => {
  const utf32 = (text: string) =>
    Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)!).buffer);
  const encoders: Record<string, (text: string) => Uint8Array> = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (text) => utf32(text).swap32(),
  };

  for (const [name, encode] of Object.entries(encoders)) {
    it(`reads ${name}, with and without a byte-order mark`, () => {
      for (const value of [{ name: 'Zoë 屋顶 🌧 \ufffd' }, 7, '一', '\u4e00\u0100', []]) {
        assert.deepEqual(parseJson(encode(JSON.stringify(value))), value);
        assert.deepEqual(parseJson(encode(`\ufeff\r\n${JSON.stringify(value)}\r\n`)), value);
      }
    });
  }

  it('reads text with a byte-order mark, an ArrayBuffer and a view into a larger one', () => {
    const bytes = new TextEncoder().encode('x[1]x');
    for (const input of ['\ufeff[1]', bytes.slice(1, 4).buffer, bytes.subarray(1, 4)]) assert.deepEqual(parseJson(input), [1]);
  });

  it('does not guess a legacy charset, but takes its name', () => {
    const gbk = Buffer.from([0x5b, 0x22, 0xce, 0xdd, 0xb6, 0xa5, 0x22, 0x5d]);
    assert.match(refusal(gbk).message, /not UTF-8 .* at line 1, column 3/);
    assert.deepEqual(parseJson(gbk, 'GBK'), ['屋顶']);
    assert.match(refusal(gbk, 'klingon').message, /"klingon" is not supported/);
    assert.equal(refusal(Buffer.concat([Buffer.from('"\ufffd '), Buffer.from([0xe9, 0x22])])).position, 3);
  });

  it('lets a byte-order mark overrule the charset', () => {
    assert.equal(parseJson(Buffer.from('\ufeff"é"'), 'windows-1252'), 'é');
  });

  it('names gzip, and what is neither text nor bytes', () => {
    assert.match(refusal(gzipSync('{}')).message, /gzip/);
    assert.match(refusal(undefined).message, /text or bytes, not undefined/);
  });
});

describe('numbers', () => {
  it('keeps integers past 2^53 exact, and touches nothing else', () => {
    const text = '{"a":[9007199254740993,-9007199254740993,9007199254740991],"b":"x 9007199254740993,\\"","c":1e21,"d":0.12345678901234567,"e":12345678901234567.5,"__proto__":18446744073709551615}';
    assert.deepEqual(Object.values(parseJson(text)!), [
      [9007199254740993n, -9007199254740993n, 9007199254740991], 'x 9007199254740993,"', 1e21, JSON.parse('0.12345678901234567'),
      JSON.parse('12345678901234567.5'), 18446744073709551615n,
    ]);
    assert.equal(parseJson(' 9007199254740993 '), 9007199254740993n);
  });

  it('copes with a long integer beside megabytes of escapes', () => {
    const long = '"\n'.repeat(2_000_000);
    assert.deepEqual(parseJson(`[${JSON.stringify(long)},9007199254740993]`), [long, 9007199254740993n]);
  });

  it('refuses a number that would become Infinity', () => {
    assert.match(refusal('[1, 1e999]').message, /too large at line 1, column 5/);
  });
});

describe('bad JSON', () => {
  it('gives the line, the column and a short excerpt', () => {
    const error = refusal(`{\r\n  "long": "${'x'.repeat(500)}",\r\n  "a": tru\r\n}`);
    assert.deepEqual([error.line, error.column, error.excerpt], [3, 8, 'xxxxxxxxx", "a": tru }']);
  });

  it('names the cause', () => {
    const causes: [string, RegExp][] = [
      ['', /found the end of the text/], ['{"a":1,}', /no comma before '}'/], ['[1 // one\n]', /a comment/],
      ["{'a':1}", /key in double quotes/], ['<!DOCTYPE html>', /HTML or XML/], ['{"a":"b', /closing quote/],
      ['"a\nb"', /line break/], ['"C:\\dir"', /escape/], ['{}\n{}', /end of the JSON/], ['[\u00a01]', /U\+00A0/],
    ];
    for (const [text, cause] of causes) assert.match(refusal(text).message, cause);
  });

  it('agrees with JSON.parse on damaged documents, and always finds the place', () => {
    const damage = fc.constantFrom('', ',', '"', '\\', '}', ']', '0', '-', '.', '\t', ':', 'n');
    fc.assert(fc.property(fc.json({ maxDepth: 3 }), fc.nat(), damage, (json, seed, inserted) => {
      const at = seed % json.length;
      const text = json.slice(0, at) + inserted + json.slice(at + 1);
      fc.pre(!/\d{16}|e[+-]?\d{3}/.test(text));
      // On the ArkTS engine, JSON.parse is no judge of these.
      fc.pre(!/^\s*".*".*"|\d\.e|\de[-+]?\d+[-.]/.test(text));
      let expected: unknown;
      try {
        expected = JSON.parse(text);
      } catch {
        return void assert.match(refusal(text).message, /^(Expected .* but found|JSON allows|Unknown escape|Unescaped)/);
      }
      assert.deepEqual(parseJson(text), expected);
    }), { seed: 2, numRuns: 2000 });
  });
});

describe('limits', () => {
  it('takes 512 levels and refuses more', () => {
    const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);
    assert.equal(JSON.stringify(parseJson(nested(512))), nested(512));
    for (const text of [nested(513), nested(20_000), '{"a":'.repeat(20_000), '['.repeat(5_000_000)]) {
      assert.match(refusal(text).message, /limit of 512 levels/);
    }
  });

  it('refuses more than 100 MiB before reading it', () => {
    assert.match(refusal(new Uint8Array(100 * 1024 * 1024 + 1)).message, /limit of 100 MiB/);
  });
});

describe('long integers', () => {
  const exact = (text: string) => JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|-?\d{16,}(?![.e\d])/g, (token) => (token[0] === '"' ? token : `"#${token}"`)),
    (_, value) => (typeof value !== 'string' || !value.startsWith('#') ? value : Number.isSafeInteger(+value.slice(1)) ? +value.slice(1) : BigInt(value.slice(1))));

  it('keep their own digits among near twins, repeated keys, and text that looks like them', () => {
    const key = fc.constantFrom('"id"', '"id"', '"a"', '"b"', '"x\\"id"', '"\\u0069d"', '"7"', '"__proto__"');
    const leaf = fc.constantFrom('1790000000000000001', '1790000000000000002', '-1790000000000000003', '9007199254740993',
      '9007199254740991', '1790000000000000001.5', '1e30', '5', '"{\\"id\\":1790000000000000003}"', '"1790000000000000004"');
    const { text } = fc.letrec<{ text: string }>((tie) => ({
      text: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('object'), { maxLength: 3 }).map((items) => `[${items}]`), tie('object')),
      object: fc.array(fc.tuple(key, fc.constantFrom(':', ':', ':', ': '), tie('text')), { maxLength: 3 })
        .map((pairs) => `{${pairs.map((pair) => pair.join(''))}}`),
    }));
    fc.assert(fc.property(text, (json) => assert.deepEqual(parseJson(json), exact(json))), { seed: 1, numRuns: 2000 });
    const repeated = '{"a":1,"b":{"id":1790000000000000001},"a":{"id":1790000000000000002}}';
    assert.deepEqual(parseJson(repeated), { a: { id: 1790000000000000002n }, b: { id: 1790000000000000001n } });
  });

  it('are the same when a long text is read in slices, between which timers run', async () => {
    const text = `[${Array.from({ length: 2000 }, (_, row) => `{"id":${1790000000000000000n + BigInt(row)},"城市":"北京"}`)}]`;
    let turns = 0;
    const timer = setInterval(() => turns++);
    const value = await parseJsonInSlices(Buffer.from(text)).finally(() => clearInterval(timer));
    assert.deepEqual([value, turns > 2], [exact(text), true]);
    await assert.rejects(parseJsonInSlices(`${text},`), { name: 'JsonError', position: text.length });
  });
});
