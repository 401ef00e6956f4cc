import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Transform, Type } from 'class-transformer';
import { IsArray, IsEmail, IsInt, IsObject, IsOptional, MinLength, ValidateBy, ValidateNested } from 'class-validator';
import { buildSync } from 'esbuild';
import express from 'express';
import fc from 'fast-check';
import {
  createDto, DtoValidationError, handleErrors, PaginationQueryDto, UuidParamsDto, validateDto, validateParamsDto,
  validateQueryDto,
} from '../../server/index';
import { clientOf, propertiesOf } from './support';

class Seat {
  @IsInt() row!: number;
}

class Booking {
  @IsEmail() email!: string;
  @IsOptional() @MinLength(8, { message: '$value is too short' }) password?: string;
  @IsOptional() @IsArray() @ValidateNested() @Type(() => Seat) seats?: Seat[];
  @IsOptional() @IsObject() extra?: object;

  greet() {
    return `Hello ${this.email}`;
  }
}

const email = 'a@example.com';
const UUID = '0b0e7a0c-5f0b-4f56-9d0e-0c1a5b7e9f21';

describe('the middleware in another Express app', () => {
  let server: Server;
  const api = clientOf(() => `http://127.0.0.1:${(server.address() as AddressInfo).port}`);

  before(async () => {
    const app = express().use(express.json({ limit: 1000 }));
    const [params, query] = [validateParamsDto(UuidParamsDto), validateQueryDto(PaginationQueryDto)];
    app.post('/all/:id', params, query, validateDto(Booking), (req, res) => {
      res.json([req.params instanceof UuidParamsDto, req.query instanceof PaginationQueryDto, req.body.greet()]);
    });
    app.post('/body', validateDto(Booking), (req, res) => res.json(req.body));
    app.get('/query', validateQueryDto(PaginationQueryDto), (req, res) => res.json(req.query));
    app.get('/crash', () => {
      throw new Error('connection string with a secret');
    });
    server = app.use(handleErrors).listen(0, '127.0.0.1');
    await once(server, 'listening');
  });
  after(() => server.close().closeAllConnections());

  it('hands instances to the handler', async () => {
    assert.deepEqual((await api.post(`/all/${UUID}`, { email })).json, [true, true, `Hello ${email}`]);
  });

  it('answers 400 in the documented format, and names the part at fault', async () => {
    const reply = await api.post('/body', { email: 'x' });
    assert.equal(reply.status, 400);
    assert.deepEqual(reply.json, {
      success: false,
      error: 'Validation failed',
      details: [{ property: 'email', value: 'x', constraints: ['email must be an email'] }],
    });
    assert.equal((await api.post(`/all/${UUID}?page=0`, { email })).json.error, 'Query validation failed');
    assert.equal((await api.post('/all/7', { email })).json.error, 'Parameters validation failed');
  });

  it('gives nested errors their path and messages', async () => {
    const { json } = await api.post('/body', { email, seats: [{ row: 1 }, { row: 'A' }] });
    assert.deepEqual(json.details, [{ property: 'seats[1].row', value: 'A', constraints: ['row must be an integer number'] }]);
  });

  it('fills in page 1 and limit 10, and converts whole numbers', async () => {
    assert.deepEqual((await api.get('/query')).json, { page: 1, limit: 10 });
    assert.deepEqual((await api.get('/query?page=12&limit=100&search=12')).json, { page: 12, limit: 100, search: '12' });
  });

  it('names the wrong type, and not the limits that cannot apply to it', async () => {
    assert.deepEqual((await api.get('/query?page=12abc')).json.details, [
      { property: 'page', value: '12abc', constraints: ['page must be an integer number'] },
    ]);
  });

  for (const query of ['page=12abc', 'page=', 'page=1e3', 'page=0x10', 'page=1.5', 'page=-1', 'page=1&page=2', 'limit=101', 'sort=id']) {
    it(`refuses ?${query}`, async () => {
      assert.deepEqual(propertiesOf(await api.get(`/query?${query}`)), [query.split('=')[0]]);
    });
  }

  for (const key of ['admin', '__proto__', 'constructor', 'toString', 'hasOwnProperty', 'greet']) {
    it(`refuses the unknown key ${key}, also in a nested DTO`, async () => {
      const reply = await api.post('/body', `{"email":"${email}","${key}":1,"seats":[{"row":1,"${key}":"x"}]}`);
      assert.deepEqual(propertiesOf(reply), [key, `seats[0].${key}`].sort());
    });
  }

  it('keeps every key of a free-form object', async () => {
    const body = `{"email":"${email}","extra":{"__proto__":{"a":1},"constructor":"Acme","list":[{"toString":2}],"\\u0000":3}}`;
    assert.equal((await api.post('/body', body)).text, body);
  });

  it('never echoes a password', async () => {
    const password = 'hunter2';
    const bodies = [
      { email, password },
      { email, pasword: password },
      { email, password: [password] },
      { email: { password } },
      [{ email, password }],
      JSON.stringify(password),
      `{"password":${password}}`,
    ];
    for (const body of bodies) {
      const { status, text } = await api.post('/body', body);
      assert.equal(status, 400);
      assert.ok(!text.includes(password), text);
    }
  });

  it('answers a wrong shape, bad JSON, an oversized body and a bad URL in the same format', async () => {
    const cases: [string, unknown, number, RegExp][] = [
      ['/body', [], 400, /expected an object, but got an array/],
      ['/body', undefined, 400, /"success":false/],
      ['/body', '{"email":', 400, /not valid JSON/],
      ['/body', { email: 'x'.repeat(1000) }, 413, /limit of 1000 bytes/],
      ['/all/%E0', { email }, 400, /Failed to decode/],
    ];
    for (const [path, body, status, message] of cases) {
      const reply = await api.post(path, body);
      assert.deepEqual([reply.status, reply.json.success], [status, false]);
      assert.match(reply.text, message);
    }
  });

  it('logs a crash and tells the client nothing about it', async (t) => {
    const log = t.mock.method(console, 'error', () => {});
    const { status, json } = await api.get('/crash');
    assert.deepEqual([status, json], [500, { success: false, error: 'Internal server error' }]);
    assert.equal(log.mock.callCount(), 1);
  });
});

describe('createDto', () => {
  it('builds nested instances and leaves its input alone', async () => {
    const plain = { email, seats: [{ row: 1 }], extra: { constructor: 1 } };
    const booking = await createDto(Booking, plain);
    assert.ok(booking.seats![0] instanceof Seat);
    assert.deepEqual(plain, { email, seats: [{ row: 1 }], extra: { constructor: 1 } });
  });

  it('waits for asynchronous rules, and turns a transform that meets the wrong type into a refusal', async () => {
    class Signup {
      @Transform(({ value }) => value.trim())
      @ValidateBy({ name: 'isFree', validator: { validate: async (name) => name !== 'root', defaultMessage: () => 'taken' } })
      name!: string;
    }
    assert.equal((await createDto(Signup, { name: ' me ' })).name, 'me');
    await assert.rejects(createDto(Signup, { name: 'root' }), { message: 'Validation failed: name: taken' });
    await assert.rejects(createDto(Signup, { name: 7 }), DtoValidationError);
  });

  it('states its limits on depth and keys', async () => {
    const deep = JSON.parse('['.repeat(2000) + ']'.repeat(2000));
    await assert.rejects(createDto(Booking, { email, extra: { deep } }), /at most 64 levels/);
    await assert.rejects(createDto(Booking, { email, extra: { ...Array(1001).fill(0) } }), /extra: .*at most 1000 keys/);
  });

  it('fails in no other way, whatever the JSON', async () => {
    const key = fc.constantFrom('email', 'seats', 'row', 'extra', 'password', 'constructor', '__proto__', 'then', 'length');
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof({ maxDepth: 4 }, fc.jsonValue({ maxDepth: 0 }), fc.array(tie('json'), { maxLength: 3 }), fc.dictionary(key, tie('json'))),
    }));
    await fc.assert(
      fc.asyncProperty(json, async (value) => {
        const outcome = await createDto(Booking, JSON.parse(JSON.stringify(value))).catch((error) => error);
        assert.ok(outcome instanceof Booking || (outcome instanceof DtoValidationError && outcome.details.length > 0));
      }),
      { seed: 5, numRuns: 500 },
    );
  });
});

it('the public entry loads no database driver', () => {
  const entryPoints = [join(__dirname, '../../server/index.ts')];
  const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, packages: 'external' }).outputFiles;
  const packages = new Set([...text.matchAll(/require\("(.+?)"\)/g)].map((match) => match[1]));
  assert.deepEqual([...packages].sort(), ['class-transformer', 'class-validator', 'reflect-metadata']);
});
