import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { loadEts } from '../../host/compile/load';
import { lowerEts } from '../../host/compile/lower';

const folder = mkdtempSync(join(tmpdir(), 'hydrant-compile-'));
after(() => rmSync(folder, { recursive: true }));

function load(source: string) {
  writeFileSync(join(folder, 'Module.ets'), source);
  return loadEts(join(folder, 'Module.ets'));
}

test('text that only looks like a struct is left alone', async () => {
  const text = '@Component struct A { build() { Row() { } } }';
  const module = await load(`// ${text}\nexport const text = '${text}';\n@Component export struct B { build() { Text('}') } }`);
  assert.equal(module.text, text);
  assert.equal(module.B.name, 'B');
});

test('every line keeps its number', () => {
  const source = '@Entry\n@Preview({\n})\n@Component\nstruct A {\nbuild() {\nRow() {\nif (a) {\nText("here")\n}\n}\n}\n}';
  assert.match(lowerEts('A.ets', source).toString().split('\n')[8], /"here"/);
});

test('a compile error names its file and line', async () => {
  await assert.rejects(load('\n\nconst = 1;'), /Module\.ets:3:7: /);
  await assert.rejects(load('@Component struct A { build() {\nfor (;;) {}\n} }'), /Module\.ets:2:1: Only components/);
  await assert.rejects(load("\nimport { a } from './missing'; a();"), /Module\.ets:2:\d+: Cannot find ".\/missing"/);
});

test('syntax that the host lacks is named', async () => {
  await assert.rejects(load('@Styles function card() { .width(1) }'), /@Styles is not supported by the host/);
  await assert.rejects(load('@Component struct A { build() { TextInput({ text: $$this.a }) } }'), /\$\$ is not supported/);
});

test('a kit, or a member of one, that the host lacks is named', async () => {
  await assert.rejects(load("import { camera } from '@kit.CameraKit'; camera.x();"), /@kit.CameraKit is not supported/);
  await assert.rejects(load("import { socket } from '@kit.NetworkKit'; socket.x();"), /@kit.NetworkKit.socket is not supported/);
});

test('globals that a device lacks are hidden, and eval throws', async () => {
  const module = await load(`
    export const types = [typeof fetch, typeof URL, typeof TextDecoder, typeof btoa, typeof AbortController, typeof process];
    export const clone = () => structuredClone({});
    export const evaluate = () => eval('1');
    export const construct = () => new Function('return 1');`);
  assert.deepEqual(new Set(module.types), new Set(['undefined']));
  assert.throws(module.clone, /structuredClone_is_not_on_a_device/);
  assert.throws(module.evaluate, TypeError);
  assert.throws(module.construct, TypeError);
});

test('the library, with class-transformer and reflect-metadata, runs without eval, Node or a DOM', async () => {
  const module = await load(`
    import { hydrate, Nested, parseJson } from 'hydrant';
    class Inner { name: string = ''; }
    class Outer { @Nested(() => Inner) inner: Inner = new Inner(); }
    export const inner = hydrate(Outer, parseJson('{"inner":{"name":"a"}}')).inner;
    export const isInstance = inner instanceof Inner;`);
  assert.equal(module.inner.name, 'a');
  assert.ok(module.isInstance);
});
