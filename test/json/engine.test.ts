import './faultyEngine';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { numberText, readNumber } from '../../hydrant/src/main/ets/core/json/numbers';
import { hydrate, IsNumber, parseJson, toJson } from '../model/kinds';

describe("with the ArkTS engine's faults", () => {
  it('numbers are read, checked and written as the server sent them', () => {
    class Place {
      @IsNumber({ maxDecimalPlaces: 6 }) lat: number = 0;
      lng: number = 0;
      label: string = '';
      share: number = 0;
    }
    const json = parseJson('{"lat":37.41235,"lng":"116.39747123456789","label":37.41235,"share":0.12345678901234568}');
    const text = '{"lat":37.41235,"lng":116.39747123456789,"label":"37.41235","share":0.12345678901234568}';
    assert.equal(toJson(hydrate(Place, json)), text);
  });

  it('parseJson refuses what is not JSON, and not text that only looks like it', () => {
    for (const text of ['[1.e3]', '[1e3-]', '[1e3e]', '["北京",-20e31+]', '{"a": 0.e1}', '"a"b"']) {
      assert.throws(() => parseJson(text), { name: 'JsonError' }, text);
    }
    assert.deepEqual(parseJson('["1E3-,",1e3]'), ['1E3-,', 1000]);
  });

  it('parseJson reads the tiniest numbers, and still refuses the huge', () => {
    const tiny = [Number.MIN_VALUE, -3 * Number.MIN_VALUE, 2 ** -1022 - Number.MIN_VALUE, 0, 2n ** 60n];
    assert.deepEqual(parseJson('[5e-324,-1.5e-323,2.225073858507201e-308,1e-400,1152921504606846976]'), tiny);
    assert.throws(() => parseJson('[5e-324,1e999]'), /too large/);
  });

  it('any number comes back from its text', () => {
    const returns = (number: number) => readNumber(numberText(number)) === number;
    fc.assert(fc.property(fc.double({ noNaN: true }), returns), { seed: 1, numRuns: 500 });
    assert.deepEqual(['', ' 1 ', '007', '.5', '+5.', '0x10', 'e5', '.', '1,5'].map(readNumber), [0, 1, 7, 0.5, 5, 16, NaN, NaN, NaN]);
  });

  it('a value that contains itself is named', () => {
    const loop: unknown[] = [];
    loop.push(loop);
    assert.throws(() => toJson(loop), /contains itself, or is nested deeper than the limit/);
  });
});
