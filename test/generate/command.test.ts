import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, it, type TestContext } from 'node:test';
import { stringify } from 'yaml';
import { generateCommand } from '../../cli/generate/command';
import { generate } from '../../cli/generate/generate';
import { KNIFE4J, SHAPES } from './descriptions';
import { generateFrom, get, json, object, openapi, ref, save, scratch } from './support';

async function run(t: TestContext, ...args: string[]) {
  const log = t.mock.method(console, 'log', () => undefined);
  await generateCommand(args).finally(() => log.mock.restore());
  return log.mock.calls.map((call) => call.arguments[0]).join('\n');
}

const contents = (folder: string) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

describe('the folder', () => {
  const shapes = save(SHAPES);

  it('gets the same files for the same input, and loses those of operations that are gone', async (t) => {
    const [first, second] = [join(scratch, 'same/a'), join(scratch, 'same/b')];
    await run(t, shapes, '--out', first, '--path', '/pets');
    await run(t, shapes, '--out', second);
    assert.match(await run(t, save(SHAPES), '--out', second, '--path', 'pets/'), /Removed .*treeApi.ets/);
    assert.deepEqual(contents(second), contents(first));
    assert.doesNotMatch(readFileSync(join(first, 'models.ets'), 'utf8'), /Article/);
  });

  it('is left whole if a file in the way is foreign or was edited, though not for its line ends', async (t) => {
    const out = join(scratch, 'guarded');
    mkdirSync(out);
    writeFileSync(join(out, 'models.ets'), 'mine');
    await assert.rejects(run(t, shapes, '--out', out), /models.ets was not written by this command/);
    assert.deepEqual(contents(out), [['models.ets', 'mine']]);

    const ours = join(scratch, 'edited');
    await run(t, shapes, '--out', ours);
    writeFileSync(join(ours, 'Mine.ets'), 'mine');
    writeFileSync(join(ours, 'client.ets'), `\ufeff${readFileSync(join(ours, 'client.ets'), 'utf8').replaceAll('\n', '\r\n')}`);
    appendFileSync(join(ours, 'treeApi.ets'), '// mine');
    const before = contents(ours);
    await assert.rejects(run(t, shapes, '--out', ours, '--v1'), /written:\n.*treeApi.ets has been edited.*\nMove/);
    assert.deepEqual(contents(ours), before);
    await run(t, shapes, '--out', ours, '--path', '/pets');
    assert.ok(existsSync(join(ours, 'treeApi.ets')) && existsSync(join(ours, 'Mine.ets')));
  });
});

describe('the input', () => {
  const small = openapi({ '/a': get(object({ name: { type: 'string', description: '姓名' } })) });

  it('is read in any form of Unicode, as YAML, and in GBK when that is named', async () => {
    const { files } = await generateFrom(small);
    const text = JSON.stringify(small, null, 2).replaceAll('\n', '\r\n');
    const [head, tail] = text.split('姓名');
    const gbk = Buffer.concat([Buffer.from(head), Buffer.from('d0d5c3fb', 'hex'), Buffer.from(tail)]);
    const yaml = stringify(small).replaceAll('\n', '\r\n');
    for (const saved of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), yaml, `\`\`\`json\n${text}\n\`\`\`\n`, Buffer.from(`\ufeff${yaml}`, 'utf16le').swap16()]) {
      assert.deepEqual((await generateFrom(saved)).files, files);
    }
    await assert.rejects(generateFrom(gbk), /not UTF-8.*--charset/);
    assert.deepEqual((await generateFrom(gbk, { charset: 'gbk' })).files, files);
  });

  it('is refused with the cause', async (t) => {
    const cases: [unknown, RegExp][] = [
      ['', /empty/], ['<!DOCTYPE html>', /web page/], ['{"a":\n1,}', /line 2/], ['a: [', /line 1/], ['hello', /neither/], ['// mine\n{}', /comment/],
      [{ apifoxProject: '1.0.0' }, /Export the project as OpenAPI/], [{ info: { _postman_id: 'a' } }, /Postman/],
    ];
    for (const [content, message] of cases) await assert.rejects(generateFrom(content), message);
    await assert.rejects(generate([join(scratch, 'absent.json')]), /absent.json: There is no such file/);
    await assert.rejects(generateFrom(KNIFE4J, { tags: ['user'] }), /The tags are: 用户管理, dept-controller/);
    await assert.rejects(generateFrom(KNIFE4J, { paths: ['/app/us'] }), /No operation is at or below/);
    await assert.rejects(run(t, save(small)), /Give a file and --out/);
    await assert.rejects(run(t, save(small), '--out', save('')), /is a file/);
    await assert.rejects(run(t, save(small), '--out', scratch, '--date-format', 'YYYY-MM-DD'), /--date-format must be/);
  });

  it('can be limited to a tag', async () => {
    const { operations } = await generateFrom(KNIFE4J, { tags: ['dept-controller'], success: [1] });
    assert.deepEqual(operations.map(({ name }) => name), ['postAppDept']);
  });
});

describe('the success code', () => {
  const described = (code: object, example?: object) => generateFrom(openapi({
    '/a': { get: { responses: { 200: json(object({ code: { type: 'integer', ...code }, msg: { type: 'string' }, data: ref('A') }), { example }) } } },
  }, { A: object({ n: { type: 'integer' } }) }));

  it('is taken from the words, a recorded reply or the field\'s example', async () => {
    const cases: [object, object | undefined, number][] = [
      [{ description: '状态码，0表示成功，其他失败' }, undefined, 0], [{ description: '编码：1成功，0和其它数字为失败' }, undefined, 1],
      [{ description: '0: failure, 1: success' }, undefined, 1], [{ description: '成功：200，失败：500' }, undefined, 200],
      [{}, { code: 1000, msg: '操作成功' }, 1000], [{}, { code: 20000, data: { n: 1 } }, 20000], [{ example: 200 }, undefined, 200],
    ];
    for (const [code, example, expected] of cases) {
      assert.deepEqual((await described(code, example)).convention.success, [expected]);
    }
  });

  it('is asked for where nothing shows it, and then nothing is written', async (t) => {
    for (const example of [undefined, { code: 0, msg: 'string', data: { n: 0 } }, { code: 0, msg: '', data: {} }, { code: 1, msg: '未成功' }]) {
      await assert.rejects(described({}, example), /--success/);
    }
    for (const example of [0, 500]) await assert.rejects(described({ example }), /--success/);
    const out = join(scratch, 'coded');
    await assert.rejects(run(t, save(KNIFE4J), '--out', out), /--success/);
    assert.equal(existsSync(out), false);
    await run(t, save(KNIFE4J), '--out', out, '--success', '00000,200', '--sign-in=-1001');
    assert.match(readFileSync(join(out, 'client.ets'), 'utf8'), /success: \['00000', 200\], signIn: \[-1001\]/);
    await run(t, save(KNIFE4J), '--out', out, '--ignore-codes');
    assert.match(readFileSync(join(out, 'client.ets'), 'utf8'), /resultCode: null/);
  });
});

describe('a reference', () => {
  it('leads into other files, and one that leads nowhere stops nothing', async () => {
    save(stringify(object({ home: { $ref: 'parts.json#/definitions/Home' }, lost: { $ref: 'absent.json' }, loop: { $ref: '#/properties/loop' } })), '用户.yaml');
    save({ definitions: { Home: object({ owner: { $ref: '用户.yaml' } }) } }, 'parts.json');
    const { files, notes } = await generateFrom(openapi({ '/a': get({ $ref: './用户.yaml' }), '/b': get(ref('A')) }, { A: ref('B'), B: ref('A') }));
    assert.match(files.get('models.ets')!, /class 用户 {\n.*home\?: Home[^]*class Home {\n.*owner\?: 用户/);
    assert.deepEqual(notes.filter((note) => note.startsWith('用户')), [
      '用户.yaml#/properties/lost: "absent.json" was not followed: There is no such file',
      '用户.yaml#/properties/loop: "#/properties/loop" was not followed: it refers to itself',
    ]);
  });

  it('may be one of a thousand in a row', async () => {
    const chain = Array.from({ length: 1000 }, (_, index) => [`M${index}`, object({ next: ref(`M${(index + 1) % 1000}`) })]);
    assert.equal((await generateFrom(openapi({ '/a': get(ref('M0')) }, Object.fromEntries(chain)))).classes, 1000);
  });

  it('to a server is followed only when asked, and never back to this machine\'s files', async (t) => {
    let requests = 0;
    const local = pathToFileURL(save(object({ secret: { type: 'string' } }))).href;
    const server = createServer((_, response) => response.end(JSON.stringify(object({ count: { type: 'integer', example: ++requests }, local: { $ref: local } }))));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    t.after(() => server.close().closeAllConnections());
    const description = openapi({ '/a': get({ $ref: `http://127.0.0.1:${(server.address() as AddressInfo).port}/Stock.json` }) });

    assert.match((await generateFrom(description)).notes.join(), /^#\/paths\/~1a\/get\/.*--remote-refs was not given/);
    assert.equal(requests, 0);
    const { files, notes } = await generateFrom(description, { remoteRefs: true });
    assert.match(files.get('models.ets')!, /class Stock {\n.*count\?: number/);
    assert.match(notes.join(), /may not refer to a local one/);
    assert.doesNotMatch(files.get('models.ets')!, /secret/);
  });
});
