// The library over the host's kits: files, the Asset Store, the foreground and the network.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { abilityContext, reportForeground } from '../../host/kits/ability/context';
import { asset } from '../../host/kits/AssetStoreKit';
import { entries } from '../../host/kits/files/disk';
import { reportNetwork } from '../../host/kits/network/connection';
import { lib, loaded, sleep, started, until, useSurvey } from './support';

const survey = useSurvey();

describe('openAccount', () => {
  it('stores in files, sends when the network returns, and rests in the background', async (t) => {
    const { phone, path, onServer, change } = await survey.roof(1);
    let requests = 0;
    const beforeSend = () => void requests++;
    const open = () => {
      const client = new lib.HttpClient(phone.baseUrl, { beforeSend, transport: phone });
      const account = lib.openAccount(abilityContext, client, 'surveyor', { retryDelay: 600_000 });
      t.after(() => account.close());
      return account;
    };
    const first = open();
    assert.equal((await loaded(new lib.ListQueryV2(first, path, lib.DrainPoint))).error, undefined);
    await first.close();

    phone.online = false;
    const second = open();
    const stored = await loaded(new lib.ListQueryV2(second, path, lib.DrainPoint));
    await new lib.Collection(second, path, lib.DrainPoint).update(Object.assign(stored.data[0], { note: '屋顶' }));
    await second.close();
    assert.ok([...entries.keys()].some((file) => /\/files\/hydrant\/\w+\/edits\/.*\.record$/.test(file)));

    const third = open();
    const list = await loaded(new lib.ListQueryV2(third, path, lib.DrainPoint, { pollEvery: 2 }));
    const outbox = started(new lib.OutboxStatusV2(third));
    assert.deepEqual([list.data[0].note, outbox.waiting], ['屋顶', 1]);
    phone.online = true;
    reportNetwork(true);
    await until(() => outbox.state === 'saved' && !list.offline);
    assert.equal((await onServer())[0].note, '屋顶');

    reportForeground(false);
    await sleep(20);
    const count = requests;
    await sleep(40);
    assert.equal(requests, count);
    await change(0, { note: 'meanwhile' });
    reportForeground(true);
    await until(() => list.data[0].note === 'meanwhile');
  });
});

describe('SecureStore', () => {
  class Session {
    token = '';
  }
  const session = (token: string) => Object.assign(new Session(), { token });

  it('keeps a value longer than one secret, replaces it and clears it', async () => {
    const store = new lib.SecureStore('session', Session);
    assert.equal(await store.load(), undefined);
    for (const token of ['令'.repeat(2000), 'short', 'x'.repeat(1012)]) {
      await store.save(session(token));
      assert.deepEqual(await new lib.SecureStore('session', Session).load(), session(token));
    }
    assert.equal(await new lib.SecureStore('other', Session).load(), undefined);
    await store.clear();
    assert.equal(await store.load(), undefined);
    for (const piece of ['0.0', '0.1', '1.0', '0.5']) {
      const query = new Map([[asset.Tag.ALIAS, new TextEncoder().encode(`session\n${piece}`)]]);
      await assert.rejects(asset.query(query), { code: 24000002 });
    }
  });

  it('keeps the earlier value when a save fails halfway', async (t) => {
    const store = new lib.SecureStore('halfway', Session);
    await store.save(session('a'.repeat(3000)));
    const add = t.mock.method(asset, 'add');
    add.mock.mockImplementationOnce(() => Promise.reject({ code: 24000001, message: 'Unavailable' }), 1);
    await assert.rejects(store.save(session('b'.repeat(3000))), /24000001/);
    assert.equal((await store.load()).token, 'a'.repeat(3000));
  });

  it('ends with the last of overlapping calls, and states its limit', async () => {
    const store = new lib.SecureStore('overlap', Session);
    await Promise.all([store.save(session('a'.repeat(5000))), store.clear(), store.save(session('b'))]);
    assert.equal((await store.load()).token, 'b');
    await assert.rejects(store.save(session('c'.repeat(70_000))), /at most 65536 bytes/);
  });

  it('stands on a kit that refuses a secret of more than 1,024 bytes, as the device does', async () => {
    const attributes = new Map([[asset.Tag.ALIAS, new Uint8Array(1)], [asset.Tag.SECRET, new Uint8Array(1025)]]);
    await assert.rejects(asset.add(attributes), { code: 401 });
  });
});
