// The whole path of a list, from the transport's bytes to `data` and the disk.
import { plainToClass } from 'class-transformer';
import type { TransportResponse } from '../../hydrant/src/main/ets/core/index';
import { platform } from '../../hydrant/src/main/ets/core/platform';
import { decoratorsFor, type Version } from '../models/shape';
import { type Cost, EventLoop, type Machine } from './EventLoop';
import { Phone } from './Phone';
import { type PathShape, replyText } from './shapes';

export type Figures = Record<string, number>;

function answer(bytes: Uint8Array, etag: string): TransportResponse {
  // A transport gives new bytes each time.
  return { status: 200, headers: { 'content-type': 'application/json', 'etag': `"${etag}"` }, body: bytes.slice() };
}

/** The least of each figure over some rounds, since all noise adds time. */
async function least(rounds: number, measure: () => Promise<Figures>): Promise<Figures> {
  const best = await measure();
  for (let round = 1; round < rounds; round++) {
    for (const [name, value] of Object.entries(await measure())) best[name] = Math.min(best[name], value);
  }
  return best;
}

export class PathCases {
  private readonly loop: EventLoop;
  private readonly Row: new () => object;

  constructor(
    private readonly machine: Machine,
    private readonly shape: PathShape,
    private readonly version: Version,
    private readonly rounds: number,
  ) {
    this.loop = new EventLoop(machine);
    this.Row = shape.define(decoratorsFor(version, 'hydrant'));
  }

  /** Each time is a multiple of bare `JSON.parse` of the same text. */
  async longList(rows: number): Promise<Figures> {
    const text = replyText(this.shape, rows, 0);
    const [first, changed, later] = [text, replyText(this.shape, rows, 100), replyText(this.shape, rows, 100, 1)]
      .map((each) => platform.encodeText(each));
    const { parse, written, ...times } = await least(this.rounds, async () => {
      const phone = await this.phone();
      const refetch = (reply: TransportResponse): Promise<Cost> => {
        phone.reply = reply;
        return this.time(() => void phone.list.refetch()).finally(() => phone.expectRows(rows));
      };
      phone.reply = answer(first, '5d41402abc');
      const load = await this.time(() => phone.openList());
      phone.expectRows(rows);
      const change = await refetch(answer(changed, '7d793037a0'));
      const same = await refetch(answer(changed, '7d793037a0'));
      const notModified = await refetch({ status: 304, headers: {}, body: new Uint8Array(0) });
      phone.bytesWritten = 0;
      const timestamp = await refetch(answer(later, 'b1946ac924'));
      const { bytesWritten } = phone;
      await this.loop.run(() => void phone.account.close().then(() => phone.launch()));
      phone.reply = undefined;
      const stored = await this.time(() => phone.openList());
      phone.expectRows(rows);
      await this.loop.run(() => void phone.account.close());
      return {
        'parse': (await this.time(() => JSON.parse(text))).all,
        'written': bytesWritten / later.length,
        'Longest stall: first load': load.stall,
        'Longest stall: load from disk': stored.stall,
        'Longest stall: 1% changed': change.stall,
        'All work: first load': load.all,
        'All work: load from disk': stored.all,
        'All work: 1% changed': change.all,
        'All work: a new timestamp': timestamp.all,
        'All work: the same bytes': same.all,
        'All work: a 304': notModified.all,
      };
    });
    const ratios = Object.fromEntries(Object.entries(times).map(([name, time]) => [name, time / parse]));
    return { ...ratios, 'Files written for a new timestamp': written, 'JSON.parse, in ms': parse };
  }

  /** How many times as fast as `JSON.parse` + `plainToClass` a first load is. Short ones are timed several together. */
  async firstLoad(rows: number): Promise<number> {
    const text = replyText(this.shape, rows, 0);
    const bytes = platform.encodeText(text);
    const Peer = this.shape.define(decoratorsFor(this.version, 'peer'));
    const { ours, peer } = await least(this.rounds, async () => {
      const phones: Phone[] = [];
      while (phones.length * rows < 200) phones.push(await this.phone());
      phones.forEach((phone) => (phone.reply = answer(bytes, '5d41402abc')));
      const load = await this.time(() => phones.forEach((phone) => phone.openList()));
      phones.forEach((phone) => phone.expectRows(rows));
      await this.loop.run(() => phones.forEach((phone) => void phone.account.close()));
      const byPeer = await this.time(() => phones.forEach(() => plainToClass(Peer, JSON.parse(text).data.list)));
      return { ours: load.all, peer: byPeer.all };
    });
    return peer / ours;
  }

  private async phone(): Promise<Phone> {
    const phone = new Phone(this.loop, this.version, this.Row);
    await this.loop.run(() => phone.launch());
    return phone;
  }

  private async time(start: () => void): Promise<Cost> {
    await this.machine.collectGarbage();
    return this.loop.run(start);
  }
}
