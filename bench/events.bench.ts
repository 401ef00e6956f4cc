// node: --jitless
// Memory and CPU time along one stream of 100,000 events, from a loopback server in another process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createParser } from 'eventsource-parser';
import { nodeEngine } from '../host/relay/nodeEngine';
import { CancelToken, HttpClient, type ServerEvent, type Transport } from '../hydrant/src/main/ets/core/index';

const EVENTS = 100_000;
const FIRST_SAMPLE = 10_000;
const ROUNDS = 3;
const NO_BODY = new Uint8Array(0);

const SERVER = `
  const server = require('node:http').createServer(async (_, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    for (let id = 1; id <= ${EVENTS}; id += 10) {
      let text = '';
      for (let n = id; n < id + 10; n++) {
        const json = { id: 'answer-1', model: 'sample', choices: [{ index: 0, delta: { content: '屋顶排水 ' + n } }] };
        text += 'id: ' + n + '\\ndata: ' + JSON.stringify(json) + '\\n\\n';
      }
      if (!response.write(text)) await require('node:events').once(response, 'drain');
    }
    response.end();
  });
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));
`;

/** On node:http, since fetch needs WebAssembly, which --jitless turns off. */
const transport: Transport = {
  send: ({ method, url, headers, onHead, onData }) => new Promise((resolve, reject) => {
    let head = { status: 0, headers: {}, body: NO_BODY };
    const close = nodeEngine({ method, url, headers }, {
      connect: () => undefined,
      sent: () => undefined,
      head: (status, pairs) => onHead?.(head = { status, headers: Object.fromEntries(pairs), body: NO_BODY }),
      data: (chunk) => onData?.(chunk, 0),
      end: () => (close(), resolve(head)),
      fail: reject,
    });
  }),
};

function liveBytes(): number {
  // Buffers are freed by the collection after the one that finds them.
  global.gc!();
  global.gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The process's live memory at the last event, against that at the 10,000th. */
async function growth(client: HttpClient, keep: boolean): Promise<string> {
  const kept: ServerEvent[] = [];
  const samples: number[] = [];
  let count = 0;
  const onEvent = (event: ServerEvent): void => {
    if (keep) kept.push(event);
    if (++count === FIRST_SAMPLE || count === EVENTS) samples.push(liveBytes());
  };
  (await client.events('', { onEvent })).ensureSuccess();
  if (count !== EVENTS) throw new Error(`${count} events came`);
  const [first, last] = samples;
  return `${(last / first).toFixed(2)} (${((last - first) / (EVENTS - FIRST_SAMPLE)).toFixed(1)} bytes an event)`;
}

async function cpuTime(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

function byThePeer(url: string): Promise<unknown> {
  const decoder = new TextDecoder();
  const parser = createParser({ onEvent: ({ data }) => JSON.parse(data) });
  const onData = (chunk: Uint8Array): void => parser.feed(decoder.decode(chunk, { stream: true }));
  const request = { method: 'GET', url, headers: {}, credentialHeaders: [], timeout: 0, maxResponseBytes: 0, onData };
  return transport.send(request, new CancelToken());
}

async function main(): Promise<void> {
  const server = spawn(process.execPath, ['-e', SERVER], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const url = `http://127.0.0.1:${String((await once(server.stdout, 'data'))[0]).trim()}`;
    const client = new HttpClient(url, { transport });
    console.log(`Memory at event 100,000 against event 10,000: ${await growth(client, false)}`);
    console.log(`The same, for an app that keeps its events:   ${await growth(client, true)}`);
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, await cpuTime(() => client.events('', { onEvent: () => undefined })));
      theirs = Math.min(theirs, await cpuTime(() => byThePeer(url)));
    }
    console.log(`CPU time against eventsource-parser and JSON.parse: ${(ours / theirs).toFixed(1)}`);
  } finally {
    server.kill();
  }
}

void main();
