import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as core from '../../hydrant/src/main/ets/core/index';
import { canned } from './support/canned';
import { definePerson, onEachTransport } from './support/library';
import { json, reply, type Responder, serve } from './support/server';

const { Person } = definePerson(core);
const resultCode = { field: 'code', success: [1000], signIn: [-1001], retry: ['busy'] };
const page = (status: number, headers = {}) =>
  reply(status, '\r\n<!DOCTYPE html><title>Sign in</title>', { 'content-type': 'text/html', ...headers });
const moved = (status: number, location = '/notes/') => reply(status, '', { location });
const echo: Responder = (response, { body }) => response.writeHead(201).end(`{"data":${body.length ? body : '{"id":1}'}}`);
const fail = () => {
  throw new Error('No');
};

onEachTransport('The verdict', (lib, transport) => {
  const once = (url: string, options = {}) => new lib.HttpClient(url, { maxAttempts: 1, ...options });

  it('takes a page for no word of the API\'s, whatever its status or the method', async (t) => {
    for (const status of [200, 201, 400, 401, 403, 404, 410, 412, 500, 503]) {
      const client = once((await serve(t, page(status))).url, { resultCode });
      for (const result of [await client.getAs(''), await client.putAs('', {}), await client.delete('')]) {
        assert.deepEqual([result.status, result.verdict], [status, 'notFromApi']);
      }
    }
  });

  for (const [name, responder, verdict] of [
    ['JSON that PHP labels as HTML', reply(200, '{"a":"<b>"}', { 'content-type': 'text/html' }), 'accepted'],
    ['a word that Express labels as HTML', reply(200, 'OK', { 'content-type': 'text/html' }), 'accepted'],
    ['a page with no label', reply(200, '\ufeff <html>'), 'notFromApi'],
    ['a page that starts with text', reply(403, 'Blocked. <a href="/">Why</a>', { 'content-type': 'text/html' }), 'notFromApi'],
    ['an empty 404', reply(404), 'refused'],
    ['a 401', json({}, 401), 'signIn'],
    ['a page that asks for a token', page(401, { 'www-authenticate': 'Bearer' }), 'signIn'],
    ['a 503', json({}, 503), 'tryLater'],
    ['a gateway\'s JSON', json({ message: 'no upstream' }, 502), 'notFromApi'],
    ['a network that wants a sign-in', reply(511), 'notFromApi'],
    ['success: false', json({ success: false, error: 'Locked' }), 'refused'],
    ['a record of a failure', json({ id: 1, success: false, message: 'x' }), 'accepted'],
  ] as const) {
    it(`on ${name} is ${verdict}`, async (t) => {
      assert.equal((await once((await serve(t, responder)).url).putAs('', {})).verdict, verdict);
    });
  }

  it('lets a plain call fetch a page or a drawing', async (t) => {
    const { url } = await serve(t, page(200), page(200), reply(200, '<?xml version="1.0"?><svg><title>A</title></svg>'));
    const [unasked, asked] = [await once(url).get(''), await once(url).get('', { customHeaders: { Accept: 'text/html' } })];
    assert.deepEqual([unasked.success, unasked.verdict, asked.verdict], [true, 'notFromApi', 'accepted']);
    assert.equal((await once(url).get('')).verdict, 'accepted');
  });

  it('names the proxy behind a 407, and asks once', async (t) => {
    const { error, attempts } = await new lib.HttpClient((await serve(t, reply(407))).url).get('');
    assert.deepEqual([error?.verdict, attempts], ['notFromApi', 1]);
    assert.match(error!.reason, /proxy.*407/);
  });

  it('never accepts a write that a redirect has emptied', async (t) => {
    for (const [status, method] of [[301, 'POST'], [302, 'POST'], [303, 'POST'], [303, 'PUT']] as const) {
      for (const answer of [echo, json([{ id: 1, text: 'a' }]), json({ text: ['required'] }, 400)]) {
        const { url, seen } = await serve(t, moved(status), answer);
        const result = await once(url).sendAs(method, '/notes', undefined, { body: { text: 'a' } });
        const failure = result.error ?? result.objection;
        assert.deepEqual([seen[1].body.length, result.verdict, failure?.kind], [0, 'notFromApi', 'redirected']);
        assert.ok(failure!.reason.includes(`${url}/notes/`));
      }
    }
  });

  it('accepts a write whose 303 leads to what was sent, or is trusted', async (t) => {
    const { url } = await serve(t, moved(303), json({ id: 1, text: 'a' }), moved(303), json({}));
    assert.equal((await once(url).post('', { text: 'a' })).verdict, 'accepted');
    assert.equal((await once(url, { trustRedirects: true }).post('', { text: 'a' })).verdict, 'accepted');
  });

  it('fails a page that a redirect has emptied, and lets an export redirect to its file', async (t) => {
    const client = once((await serve(t, moved(302), json([{ id: 1 }]), moved(303), reply(200, 'a,b'))).url);
    const pager = client.pages('', definePerson(lib).Person, { method: 'POST', pageParam: 'page' });
    assert.deepEqual([(await pager.next()).error?.kind, pager.items], ['redirected', []]);
    const sink = { begin() {}, write() {}, commit: t.mock.fn(), discard() {} };
    await client.download('', sink, { method: 'POST', body: { year: 2025 } });
    assert.equal(sink.commit.mock.callCount(), 1);
  });

  it('sends the body on after a 307 or 308, and keeps the redirect\'s Location out of the reply', async (t) => {
    for (const [status, method] of [[307, 'POST'], [308, 'POST'], [307, 'PUT'], [307, 'DELETE']] as const) {
      const { url, seen } = await serve(t, moved(status), echo);
      const result = await once(url).send(method, '/notes', { body: { text: 'a', tags: [1] }, onUploadProgress: () => {} });
      assert.deepEqual([seen[1].method, `${seen[1].body}`], [method, '{"text":"a","tags":[1]}']);
      assert.deepEqual([result.verdict, result.headers.location], ['accepted', undefined]);
    }
  });

  it('needs trustRedirects for a 307 whose status is hidden and whose reply shows nothing', async (t) => {
    const { url } = await serve(t, (response, request, count) =>
      (count % 2 ? moved(307) : reply(204))(response, request, count));
    const [usual, trusting] = [await once(url).post('', 'a'), await once(url, { trustRedirects: true }).post('', 'a')];
    assert.deepEqual([usual.success, usual.verdict], [true, transport === 'kit' ? 'notFromApi' : 'accepted']);
    assert.equal(trusting.verdict, 'accepted');
  });

  it('takes the Location of a created record for no redirect, and follows a read', async (t) => {
    const { url } = await serve(t, reply(201, '', { location: '/notes/57' }), moved(301), json([]));
    const created = await once(url).post('/notes', {});
    assert.deepEqual([created.verdict, created.headers.location], ['accepted', '/notes/57']);
    assert.equal((await once(url).getAs('/notes')).verdict, 'accepted');
  });

  it('does not accept damaged JSON where the code would be', async (t) => {
    const { url } = await serve(t, reply(200, '{"code":1001,"mess'));
    assert.equal((await once(url, { resultCode }).postAs('', {})).verdict, 'notFromApi');
  });
});

describe('resultCode', () => {
  const answered = (body: unknown, status = 200, options = {}) =>
    canned(() => ({ status, body }), { resultCode, maxAttempts: 1, ...options }).client;

  for (const [body, status, verdict, code] of [
    [{ code: 1000 }, 200, 'accepted'],
    [{ code: '1000' }, 200, 'accepted'],
    [{ code: 1000 }, 404, 'refused', 1000],
    [{ code: 0 }, 200, 'refused', 0],
    [{ code: -1001 }, 200, 'signIn', -1001],
    [{ code: -1001 }, 403, 'signIn', -1001],
    [{ code: 'busy' }, 200, 'tryLater', 'busy'],
    [{ code: 1001 }, 401, 'signIn', 1001],
    [{ code: 1001 }, 429, 'tryLater', 1001],
    [{ code: 1001 }, 500, 'refused', 1001],
    [{ other: 1 }, 200, 'accepted'],
    [{ other: 1 }, 500, 'tryLater'],
  ] as const) {
    it(`makes ${JSON.stringify(body)} with ${status} ${verdict}`, async () => {
      const result = await answered(body, status).post('');
      assert.deepEqual([result.verdict, result.success, result.error?.code], [verdict, verdict === 'accepted', code]);
    });
  }

  it('gives the server\'s message as the reason, and reaches into the reply', async () => {
    assert.equal((await answered({ code: 1, errorMsg: '密码错误' }).get('')).error?.reason, '密码错误');
    assert.equal((await answered({ code: 1 }).get('')).error?.reason, 'The server refused the request (code 1).');
    const nested = { resultCode: { field: 'heads.0.ok', success: [true], messageField: 'heads.0.why' } };
    assert.equal((await answered({ heads: [{ ok: false, why: 'Locked' }] }, 200, nested).get('')).error?.reason, 'Locked');
    assert.equal((await answered({ code: 1 }).get('', { resultCode: null })).success, true);
    assert.throws(() => answered({}, 200, { resultCode: { field: 'code' } }), /list of success codes/);
  });

  it('retries as for a 503, and refreshes as for a 401', async () => {
    const codes = ['busy', -1001, 1000, 'busy'];
    let tokens = 0;
    const authClient = new core.DelegateBearerAuthClient(async () => `t${++tokens}`, { header: 'authentication' });
    const { client, sent } = canned(() => ({ body: { code: codes.shift() } }), { resultCode, authClient });
    assert.equal((await client.get('')).success, true);
    assert.deepEqual(sent.map(({ headers }) => headers.authentication), ['t1', 't1', 't2']);
    assert.equal((await client.post('')).attempts, 1);
  });

  it('finds the value, or none, beside the code', async () => {
    for (const options of [{}, { envelope: 'data' }]) {
      const nothing = await answered({ code: 1000, message: 'ok' }, 200, options).postAs('', {}, Person);
      assert.deepEqual([nothing.success, nothing.value], [true, undefined]);
      assert.deepEqual((await answered({ code: 1000 }, 200, options).getListAs('', Person)).value, []);
    }
    assert.equal((await answered({ code: 1000, name: 'v2', data: { id: 7 } }).getAs('', Person)).value?.id, 7);
    assert.equal((await answered({ code: 1000, id: 7 }).getAs('', Person)).value?.id, 7);
    assert.equal((await answered({ code: 1000, rows: [{}] }).getListAs('', Person)).error?.kind, 'validation');
  });

  it('may be a function, which is not asked about a page', async (t) => {
    const reader = (body: any) => (body.n < 0 ? { verdict: core.Verdict.Refused, code: body.n, message: 'Low' } : undefined);
    const { error } = await answered({ n: -2 }, 200, { resultCode: reader }).get('');
    assert.deepEqual([error?.verdict, error?.code, error?.reason], ['refused', -2, 'Low']);
    assert.equal((await answered({ n: 2 }, 503, { resultCode: reader }).get('')).verdict, 'tryLater');
    assert.equal((await answered({}, 200, { resultCode: fail }).get('')).verdict, 'refused');
    assert.equal((await answered({}, 200, { resultCode: () => true }).get('')).error?.kind, 'handler');
    const { url } = await serve(t, page(200));
    assert.equal((await new core.HttpClient(url, { resultCode: fail }).getAs('')).verdict, 'notFromApi');
  });
});

describe('With no resultCode', () => {
  for (const [body, verdict] of [
    [{ code: 500, msg: 'locked', data: null }, 'refused'],
    [{ code: 401, msg: 'expired' }, 'signIn'],
    [{ code: '429', message: 'slow', data: [], timestamp: 1 }, 'tryLater'],
    [{ errorCode: 403, errorMsg: 'no' }, 'refused'],
    [{ code: 401, error: 'expired' }, 'signIn'],
    [{ code: 401, info: 'expired', data: null }, 'signIn'],
    [{ status: 401, msg: 'expired', data: null }, 'signIn'],
    [{ code: 500, msg: 'locked', rows: null, total: 0 }, 'refused'],
    [{ code: 500, msg: 'odd', data: { id: 1 } }, 'accepted'],
    [{ code: 0, msg: 'ok', data: null }, 'accepted'],
  ] as const) {
    it(`${JSON.stringify(body)} is ${verdict}, with one warning`, async (t) => {
      const warn = t.mock.method(console, 'warn', () => {});
      const { client } = canned(() => ({ body }), { maxAttempts: 1 });
      for (const result of [await client.put('', {}), await client.getAs('', Person)]) {
        assert.deepEqual([result.verdict, result.success], [verdict, verdict === 'accepted']);
      }
      assert.equal(warn.mock.calls.filter((call) => /resultCode/.test(call.arguments[0])).length, 1);
    });
  }

  it('a record with a code is left alone', async (t) => {
    const warn = t.mock.method(console, 'warn', () => {});
    class Meaning {
      code = 0;
      message = '';
    }
    const body = { code: 404, message: 'Not Found' };
    assert.equal((await canned(() => ({ body })).client.getAs('', Meaning)).value?.code, 404);
    assert.equal((await canned(() => ({ body: { id: 1, ...body } })).client.getAs('')).success, true);
    assert.equal((await canned(() => ({ body }), { resultCode: null }).client.getAs('')).success, true);
    class Wrapper {
      code = 0;
      data = '';
    }
    assert.equal((await canned(() => ({ body: { ...body, data: null } })).client.getAs('', Wrapper)).value?.code, 404);
    for (const record of [{ code: 404, description: 'A room' }, { status: 500, message: 'The job failed' }]) {
      assert.equal((await canned(() => ({ body: record })).client.getAs('')).success, true);
    }
    assert.equal(warn.mock.callCount(), 0);
  });

  it('onSuccess may still deal with a code, and the failure stands unless it does', async (t) => {
    t.mock.method(console, 'warn', () => {});
    const expired = canned(() => ({ body: { code: 401, msg: 'expired', data: null } })).client;
    const signedIn = canned(() => ({ body: { code: 200, data: [{ id: 1 }] } })).client;
    const onError = t.mock.fn();
    const read = (onSuccess: core.ResponseHandler) => expired.getListAs('', Person, { onSuccess, onError });
    const again = await read(() => signedIn.get(''));
    assert.deepEqual([again.value?.[0].id, again.verdict], [1, 'accepted']);
    const standIn = await read((response) => response.withJson([]));
    assert.deepEqual([standIn.value, standIn.verdict, onError.mock.callCount()], [[], 'signIn', 0]);
    for (const handler of [() => {}, fail, (response: any) => response.withJson(response.json.data)]) {
      assert.equal((await read(handler)).error?.reason, 'expired');
    }
    assert.equal(onError.mock.callCount(), 3);
    const onSuccess = t.mock.fn();
    await expired.get('', { resultCode, onSuccess });
    assert.equal(onSuccess.mock.callCount(), 0);
  });
});

describe('Hooks and the verdict', () => {
  const verdictOf = async (status: number, options: core.RequestOptions) =>
    (await canned(() => ({ status, body: { id: 1, age: -1 } })).client.putAs('', {}, undefined, options)).verdict;
  const standIn = (response: core.ApiResponse) => response.withJson({});

  it('a hook that throws turns down an accepted reply, and leaves any other verdict', async () => {
    assert.equal(await verdictOf(200, { onSuccess: fail }), 'refused');
    assert.equal(await verdictOf(200, { inboundProcessors: [{ processJson: fail }] }), 'refused');
    assert.equal(await verdictOf(503, { onError: fail }), 'tryLater');
    assert.equal(await verdictOf(503, { onRetry: fail }), 'tryLater');
  });

  it('a stand-in does not make the API accept a write, but sending it again can', async () => {
    const other = canned(() => ({})).client;
    assert.equal(await verdictOf(404, { onError: standIn }), 'refused');
    assert.equal(await verdictOf(503, { onRetry: standIn }), 'tryLater');
    assert.equal(await verdictOf(404, { onError: () => other.get('/fallback') }), 'refused');
    assert.equal(await verdictOf(404, { onError: () => other.put('', {}) }), 'accepted');
  });

  it('a value that does not fit its class was still accepted', async () => {
    const result = await canned(() => ({ body: { age: -1 } })).client.putAs('', {}, Person);
    assert.deepEqual([result.error?.kind, result.verdict], ['validation', 'accepted']);
  });
});

describe('A refusal', () => {
  const errorOf = async (body: unknown, status = 400) => (await canned(() => ({ status, body })).client.get('')).error!;

  it('has field errors from Django REST framework, Laravel and Spring', async () => {
    for (const body of [{ title: ['Required'] }, { message: 'x', errors: { title: ['Required'] } }, { errors: [{ field: 'title', defaultMessage: 'Required' }] }]) {
      assert.deepEqual((await errorOf(body)).details, [{ property: 'title', value: undefined, constraints: ['Required'] }]);
    }
  });

  const fieldsOf = (error: core.ApiError) =>
    error.details.map(({ property, constraints }) => [property, ...constraints]);

  it('has Django REST framework\'s errors of nested records and list items', async () => {
    const error = await errorOf({
      lines: [{}, { unit_price: ['Too low.'] }],
      ship_to: { zip_code: ['Too short.'], non_field_errors: ['No such place.'] },
      tags: { 1: ['Too long.'] },
    });
    assert.deepEqual(fieldsOf(error), [
      ['lines[1].unit_price', 'Too low.'], ['ship_to.zip_code', 'Too short.'], ['ship_to', 'No such place.'], ['tags[1]', 'Too long.'],
    ]);
    assert.match(error.reason, /lines\[1\].unit_price: Too low/);
    assert.deepEqual(fieldsOf(await errorOf({ code: 7, data: { ids: ['a'] } })), []);
  });

  it('takes "message" and "details" for fields in a reply that has only lists by field', async () => {
    const error = await errorOf({ message: ['Required.'], details: ['Too long.'] });
    assert.deepEqual(fieldsOf(error), [['message', 'Required.'], ['details', 'Too long.']]);
    assert.deepEqual(fieldsOf(await errorOf({ message: ['title must be a string'] })), [['title', 'title must be a string']]);
  });

  it('has FastAPI\'s words, under the path in loc', async () => {
    const detail = [
      { type: 'missing', loc: ['body', 'full_name'], msg: 'Field required', input: { password: 'hunter22' } },
      { type: 'greater_than', loc: ['body', 'lines', 0, 'unit_price'], msg: 'Input should be greater than 0', input: 0 },
      { type: 'int_parsing', loc: ['query', 'body'], msg: 'Input should be a valid integer', input: 'x' },
    ];
    const error = await errorOf({ detail }, 422);
    assert.match(error.reason, /\(422\): full_name: Field required\.$/);
    assert.deepEqual(fieldsOf(error), [['full_name', detail[0].msg], ['lines[0].unit_price', detail[1].msg], ['body', detail[2].msg]]);
    const broken = await errorOf({ detail: [{ type: 'json_invalid', loc: ['body', 12], msg: 'JSON decode error' }] }, 422);
    assert.deepEqual(fieldsOf(broken), [['', 'JSON decode error']]);
    assert.match(broken.reason, /\(422\): JSON decode error\.$/);
  });

  it('has Laravel\'s nested keys as paths', async () => {
    const errors = { full_name: ['The full name field is required.'], 'lines.0.unit_price': ['Too low.', 'Not a number.'] };
    const error = await errorOf({ message: 'The full name field is required. (and 2 more errors)', errors }, 422);
    assert.deepEqual(fieldsOf(error), [['full_name', errors.full_name[0]], ['lines[0].unit_price', 'Too low.', 'Not a number.']]);
  });

  it('has NestJS\'s words, under the field that each names', async () => {
    const message = [
      'full_name should not be empty', 'full_name must be a string', 'lines.0.each value in tags must be a string',
      'property extra should not exist', '请填写手机号',
    ];
    const error = await errorOf({ statusCode: 400, message, error: 'Bad Request' });
    assert.equal(error.reason, `The server refused the request (400): ${message.join('; ')}.`);
    assert.deepEqual(fieldsOf(error), [
      ['full_name', message[0], message[1]], ['lines[0].tags', message[2]], ['extra', message[3]], ['', message[4]],
    ]);
  });

  it('comes in Chinese by the setting', async (t) => {
    core.setLanguage('zh-Hans');
    t.after(() => core.setLanguage('en'));
    assert.equal((await errorOf({ msg: '已锁定' }, 403)).reason, '你没有权限执行此操作（403）：已锁定。');
    assert.equal((await new core.HttpClient('ftp://a').get('')).error?.reason, 'URL 必须以 http:// 或 https:// 开头。');
  });
});
