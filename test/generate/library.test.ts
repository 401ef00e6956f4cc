// What generated code asks of the library, and hand-written code can use too.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { HttpClient, hydrate, Id, IsNumber, ModelStore, parseJson, toJson, validate } from '../../hydrant/src/main/ets/core/index';

class Order {
  @Id() @IsNumber({ allowBigInt: true }) id = 0;
  @IsNumber({ allowBigInt: true }, { each: true }) parts: number[] = [];
  @IsNumber() count = 0;
}

it('allowBigInt keeps every digit, and changes nothing for what a number can hold', () => {
  const text = '{"id":1700000000000000001,"parts":[7,18446744073709551615],"count":2}';
  const store = new ModelStore();
  const order = store.merge(Order, parseJson(text));
  assert.deepEqual([toJson(order), validate(order)], [text, []]);
  assert.equal(store.merge(Order, { id: '1700000000000000001', count: 3 }), order);
  assert.notEqual(store.merge(Order, { id: 1700000000000000002n }), order);
  assert.equal(hydrate(Order, { id: '12' }).id, 12);
  assert.throws(() => hydrate(Order, { id: '007' }), /must be a number/);
  assert.throws(() => hydrate(Order, { id: 1, count: 1700000000000000001n }), /count/);
});

it('an envelope that ends in "?" takes a missing list for an empty one, unless the rows are elsewhere', async () => {
  const read = async (reply: unknown) => {
    const body = new TextEncoder().encode(JSON.stringify(reply));
    const client = new HttpClient('https://api.example', { transport: { send: async () => ({ status: 200, headers: {}, body }) } });
    const result = await client.getListAs('/orders', Order, { envelope: 'data.orders?' });
    return result.value?.length ?? result.error!.reason;
  };
  for (const empty of [{}, { data: {} }, { data: null }, { data: { page: 1, next: '' } }, { data: { orders: null } }]) {
    assert.equal(await read(empty), 0);
  }
  assert.equal(await read({ data: { orders: [{ id: 1 }] } }), 1);
  for (const other of [{ data: { rows: [{ id: 1 }] } }, { rows: [{ id: 1 }] }, { data: [{ id: 1 }] }, { data: 'down' }]) {
    assert.equal(await read(other), 'The reply has no "data.orders".');
  }
});
