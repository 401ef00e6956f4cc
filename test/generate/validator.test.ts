// Other people's descriptions. express-openapi-validator checks each generated call, and a sampler makes the replies.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { before, it, type TestContext } from 'node:test';
import { dereference } from '@readme/openapi-parser';
import express from 'express';
import { middleware } from 'express-openapi-validator';
import { generate, type Generated } from '../../cli/generate/generate';
import { readingOf } from '../../generator/src/main/ets/index';
import { ROOT } from '../../host/paths';
import { fetchTransport } from '../../hydrant/src/main/ets/core/http/fetchTransport';
import { argumentsFor, assertRead, nodeOf, sampleReply, sampleRequest } from './calls';
import { build, shown } from './support';

// In most others, and outside PATHS, a sample breaks its own schema, or the validator cannot read a style.
const NAMES = [
  '3.0/petstore-expanded', '3.1/petstore', '3.0/uspto', '3.1/train-travel', '3.0/link-example',
  '3.0/parameters-common', '3.0/parameters-style', '3.0/file-uploads', '3.0/form-data', '3.0/schema-encoding-style',
];
const PATHS: Record<string, string[]> = { '3.0/parameters-style': ['/anything/query'], '3.1/train-travel': ['/stations', '/trips', '/bookings/{bookingId}'] };
const fileOf = (name: string) => join(ROOT, 'node_modules/@readme/oas-examples', `${name.replace('/', '/json/')}.json`);
const read = (name: string) => JSON.parse(readFileSync(fileOf(name), 'utf8'));

const outputs: Generated[] = [];
let built: Awaited<ReturnType<typeof build>>;

before(async () => {
  for (const name of NAMES) outputs.push(await generate([fileOf(name)], { paths: PATHS[name] }));
  built = await build(outputs);
});

/** It answers a valid request with `reply`, and any other with the validator's words. */
async function startValidator(t: TestContext, name: string) {
  const state = { reply: { status: 200, json: undefined as unknown }, request: undefined as any };
  const app = express()
    .use(express.json({ type: ['json', '+json'], strict: false }), express.urlencoded(), express.text({ type: ['text/*', 'image/*', 'application/octet-stream'] }))
    // A form's values are all text, so the validator converts. `assertSent` sees that JSON needed none of that.
    .use((request: any, _response, next) => next(void (request.sent = structuredClone(request.body))))
    .use(middleware({ apiSpec: { ...read(name), servers: [] }, validateApiSpec: false, validateSecurity: false, validateRequests: { coerceTypes: 'array' } }))
    .use((request, response) => {
      state.request = request;
      response.status(state.reply.status).json(state.reply.json);
    })
    .use(({ message }: any, _request: any, response: any, _next: any) => response.status(400).json({ message }));
  const server = app.listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return { state, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

NAMES.forEach((name, index) => it(`${name}: each call is valid, and each reply is read`, async (t) => {
  const { library, apis: { [index]: api } } = built;
  const output = outputs[index];
  const description = await dereference(read(name));
  const { state, url } = await startValidator(t, name);
  const client = new library.HttpClient(url, { ...api.clientOptions(), maxAttempts: 1, transport: fetchTransport });
  const account = new library.Account(client, 'guest');
  t.after(() => account.close());

  for (const operation of output.operations) {
    const node = nodeOf(description, operation);
    const request = sampleRequest(node);
    const args = argumentsFor(library, api, output, operation, request);
    state.reply = sampleReply(node);
    const result = await api[operation.name](client, ...args);
    assert.equal(result.error?.message, undefined);

    // As the validator has parsed them, by their styles.
    const parsed: any = { query: state.request.query, path: state.request.openapi.pathParams };
    node.parameters.forEach(({ name: key, in: place }: any, position: number) => {
      const isNoted = output.notes.some((note) => note.startsWith(`${operation.source}/parameters/${position}:`));
      if (place in parsed && !isNoted) assert.equal(String(parsed[place][key]), String(request.values[key]), `${operation.name} ${key}`);
    });
    if (operation.body !== undefined && operation.body.kind !== 'file') assertSent(state.request.sent, request.body);

    const { value, envelope, rows, record } = readingOf(operation, output.convention);
    const at = (path: string) => path.replace(/\?$/, '').split('.').reduce((json: any, key) => key ? json?.[key] : json, state.reply.json);
    if (value !== undefined && value.kind !== 'file' && state.reply.status !== 204) assertRead(result.value, at(envelope), value);
    if (rows === undefined && record === undefined) continue;
    const query = await shown(api[`${operation.name}Query`](account, ...args));
    assert.equal(query.error?.message, undefined);
    if (rows) assertRead(query.data, at(rows.path), { kind: 'list', item: { kind: 'model', model: rows.model }, holdsNull: false });
    if (record) assertRead(query.data, at(record.envelope), { kind: 'model', model: record.model });
  }
  assert.ok(output.operations.length > 0);
}));

it('the validator refuses a call that breaks the description', async (t) => {
  const { url } = await startValidator(t, NAMES[0]);
  const client = new built.library.HttpClient(url, { transport: fetchTransport });
  assert.match((await built.apis[0].addPet(client, { tag: 'no name' })).error.reason, /required property 'name'/);
});

/** A Date goes back with its milliseconds. */
function assertSent(sent: unknown, given: unknown) {
  const normal = (json: unknown) => JSON.parse(JSON.stringify(json ?? {}), (_, value) => /^\d{4}-\d\d-\d\dT/.test(value) ? Date.parse(value) : value);
  assert.deepEqual(normal(sent), normal(given));
}
