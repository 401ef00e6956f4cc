// The files under an account: their checksum, and what a failed write leaves.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { abilityContext } from '../../host/kits/ability/context';
import { fileIo } from '../../host/kits/CoreFileKit';
import { entries } from '../../host/kits/files/disk';
import { checksum } from '../../hydrant/src/main/ets/core/storage/checksum';
import { pack, unpack } from '../../hydrant/src/main/ets/core/storage/frame';
import { lib, png, useSurvey } from './support';

const survey = useSurvey();
const noise = (length: number) => Uint8Array.from({ length }, (_, index) => Math.imul(index, 2654435761) >>> 24);

describe('a stored file', () => {
  it('opens at any length and offset, and not after any one byte has changed', async () => {
    const change = fc.record({ at: fc.nat(), by: fc.integer({ min: 1, max: 255 }), offset: fc.nat(3) });
    await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 300 }), change, async (content, { at, by, offset }) => {
      const packed = await pack({ owner: '屋顶', stamp: 1234 }, content);
      const bytes = new Uint8Array(packed.length + offset).subarray(offset);
      bytes.set(packed);
      assert.deepEqual((await unpack(bytes)).content, content);
      bytes[at % bytes.length] ^= by;
      await assert.rejects(unpack(bytes));
    }), { seed: 1, numRuns: 500 });
  });

  it('has the checksum of its format, also where the sums are at their largest', async () => {
    for (const bytes of [noise(200_003), new Uint8Array(new Int32Array(50_000).fill(2 ** 31 - 1).buffer)]) {
      const whole = bytes.length >>> 2;
      let [ofWords, ofSums] = [1n, 0n];
      for (const word of [...new Int32Array(bytes.buffer, 0, whole), ...bytes.subarray(whole * 4)]) {
        ofSums += ofWords += BigInt(word);
      }
      const hex = (sum: bigint) => ((sum % 4294967291n + 4294967291n) % 4294967291n).toString(16).padStart(8, '0');
      assert.equal(await checksum(bytes), hex(ofSums) + hex(ofWords));
    }
  });

  it('is summed between other work when it is long, as it was when it was handed over', async () => {
    const content = noise(300_000);
    let ran = false;
    setTimeout(() => (ran = true), 0);
    const packing = pack({}, content);
    content.fill(0);
    const bytes = await packing;
    assert.ok(ran);
    assert.deepEqual((await unpack(bytes)).content, noise(300_000));
  });

  it('is set aside, and not sent, when a waiting photo is damaged far from its start', async () => {
    const { phone, list, points, show } = await survey.roof(1);
    phone.online = false;
    await points.putBytes(list.data[0], 'photo', new Uint8Array([...png(2, 2), ...noise(100_000)]), 'image/png');
    await phone.account.close();
    [...phone.files().values()].find(({ bytes }) => bytes.length > 100_000)!.bytes.fill(0, 70_000, 74_096);
    phone.online = true;
    await phone.launch().sync();
    const { outbox } = await show(phone);
    assert.deepEqual([phone.writes, [...outbox.setAside].map(({ reason }) => reason)], [[], ['damaged']]);
  });
});

describe('FileStorage', () => {
  const root = `${abilityContext.filesDir}/unfinished`;
  const names = (folder: string) =>
    [...entries.keys()].filter((path) => path.startsWith(`${root}/${folder}/`)).map((path) => path.split('/').pop());

  it('leaves the old file and no part of the new one when the disk fills', async (t) => {
    const storage = new lib.FileStorage(root);
    await storage.write('full/photo', noise(10));
    const { write } = fileIo as any;
    t.mock.method(fileIo as any, 'write', (fd: number, buffer: ArrayBuffer) => write(fd, buffer.slice(0, 1000)));
    await assert.rejects(storage.write('full/photo', noise(3000)), /No space/);
    assert.deepEqual([names('full'), await storage.read('full/photo')], [['photo'], noise(10)]);
  });

  it('removes the part that a crash left, but not one that is being written', async (t) => {
    const storage = new lib.FileStorage(root);
    await storage.write('crashed/first', noise(10));
    entries.set(`${root}/crashed/left.part`, { bytes: noise(1000), mtime: 0 });
    t.mock.method(fileIo as any, 'fsync', () => new lib.FileStorage(root).list('crashed'));
    await storage.write('crashed/second', noise(10));
    assert.deepEqual(names('crashed'), ['first', 'second']);
  });
});
