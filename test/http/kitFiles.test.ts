// Downloads, stored files and the background, over the host's kits.
import assert from 'node:assert/strict';
import { afterEach, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { compileForNode } from '../../host/compile/load';
import { abilityContext, reportForeground } from '../../host/kits/ability/context';
import { suspendDelays } from '../../host/kits/ability/suspendDelays';
import { backgroundTaskManager } from '../../host/kits/BackgroundTasksKit';
import { cutPower, entries, FOLDERS, slowDisk } from '../../host/kits/files/disk';
import { fileIo } from '../../host/kits/files/fileIo';
import { until } from './support/server';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const files: any = fileIo;
const { filesDir } = FOLDERS;
const textOf = (name: string) => Buffer.from(entries.get(`${filesDir}/${name}`)!.bytes!).toString();

let lib: any;
before(async () => {
  lib = (await compileForNode(`export * from 'hydrant'; export * from './hydrant/src/main/ets/platform/DeviceSignals';`))();
});
afterEach(() => delete slowDisk.delay);

const clientOn = (send: (request: any, abandoned: any) => unknown) => new lib.HttpClient('https://api.test', { transport: { send } });
const saying = (text: string) => clientOn(async () => ({ status: 200, headers: {}, body: Buffer.from(text) }));

describe('Files', () => {
  const writeBoth = async () => {
    (await saying('downloaded').download('', `${filesDir}/download`)).ensureSuccess();
    await new lib.FileStorage(filesDir).write('a/stored', new TextEncoder().encode('(stored)').subarray(1, -1));
  };
  const writeByHand = async () => {
    const file = await files.open(`${filesDir}/by hand`, files.OpenMode.WRITE_ONLY | files.OpenMode.CREATE);
    await files.write(file.fd, new ArrayBuffer(5)).finally(() => files.close(file));
  };

  it('are whole after a power cut, which the kit does not see to', async () => {
    await writeBoth();
    await writeByHand();
    cutPower();
    assert.deepEqual(['download', 'a/stored', 'by hand'].map(textOf), ['downloaded', 'stored', '']);
  });

  it('are written from buffers that are held, which the kit does not see to', async () => {
    slowDisk.delay = () => sleep(1).then(() => collect());
    await assert.rejects(writeByHand(), /collected before it was written/);
    await writeBoth();
    assert.deepEqual(['download', 'a/stored'].map(textOf), ['downloaded', 'stored']);
  });

  it('fail a download clearly when the disk is far behind the network, and leave nothing', async () => {
    let resume = () => {};
    slowDisk.delay = () => new Promise((resolve) => (resume = resolve));
    let offered = 0;
    const client = clientOn(async ({ onData }, abandoned) => {
      for (; !abandoned.cancelled && offered < 200; offered++) {
        onData(new Uint8Array(1024 * 1024), 0);
        await sleep(0);
      }
      resume();
      return { status: 200, headers: {}, body: new Uint8Array(0) };
    });
    const { error } = await client.download('', `${filesDir}/large`);
    assert.deepEqual([error.kind, offered], ['file', 66]);
    assert.match(error.reason, /storage is slower than the network.*64 MiB/);
    assert.deepEqual([...entries.keys()].filter((path) => path.includes('large')), []);
  });
});

describe('The time to finish in the background', () => {
  const keepAwake = () => new lib.DeviceSignals(abilityContext).keepAwake();

  it('is one delay for all who need it, which ends after the last', async () => {
    const [first, ...others] = [1, 2, 3, 4, 5].map(keepAwake);
    const held = [...suspendDelays.keys()];
    others.forEach((release) => release());
    first();
    first();
    const next = keepAwake();
    await sleep(600);
    assert.deepEqual([held.length, [...suspendDelays.keys()]], [1, held]);
    next();
    await until(() => suspendDelays.size === 0);
  });

  it('covers an edit that is on its way when the app leaves, and ends when it is saved', async (t) => {
    class Note {
      @lib.Id() id: string = '';
      text = '';
    }
    let answer: (() => void) | undefined;
    const client = clientOn(({ body }) => new Promise((resolve) => {
      answer = () => resolve({ status: 201, headers: {}, body });
    }));
    const account = lib.openAccount(abilityContext, client, 'ann');
    t.after(() => (reportForeground(true), account.close()));
    const saving = new lib.Collection(account, '/notes', Note).create(Object.assign(new Note(), { text: 'a' }));
    await until(() => answer !== undefined);
    reportForeground(false);
    await sleep(600);
    assert.equal(suspendDelays.size, 1);
    answer!();
    assert.equal((await saving).state, 'saved');
    await until(() => suspendDelays.size === 0);
  });

  it('is given back when it runs out, or the system would kill the app', () => {
    const release = keepAwake();
    [...suspendDelays.values()][0]();
    assert.equal(suspendDelays.size, 0);
    release();
  });

  it('may be refused, and the work goes on', () => {
    const appsOwn: any[] = [1, 2, 3].map(() => backgroundTaskManager.requestSuspendDelay('', () => {}));
    keepAwake()();
    appsOwn.forEach(({ requestId }) => backgroundTaskManager.cancelSuspendDelay(requestId));
    assert.equal(suspendDelays.size, 0);
  });
});
