// Requests a second against a loopback server in another process, with each client's defaults.
// Every call fetches and parses the same 20-row list. Rounds are short and take turns, so that each ratio compares
// two clients under the same load; the figure is the median of those ratios.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import axios from 'axios';
import ky from 'ky';
import { HttpClient } from '../hydrant/src/main/ets/core/index';

const ROWS = 20;
const ROUNDS = 40;
const WARM_UP_ROUNDS = 10;
const CALLS_A_ROUND = 192;
// Bare fetch cannot time out or be cancelled. The row without a target shows how much of the gap that alone explains.
const TARGETS: Record<string, number | undefined> = { fetch: 0.9, 'fetch with a timeout': undefined, ky: 1, axios: 1 };

const SERVER = `
  const rows = Array.from({ length: ${ROWS} }, (_, id) => ({ id, name: 'Person ' + id, age: 20, pet: { name: 'Rex' } }));
  const body = Buffer.from(JSON.stringify(rows));
  const headers = { 'content-type': 'application/json; charset=utf-8', 'content-length': body.length };
  const server = require('node:http').createServer((_, response) => response.writeHead(200, headers).end(body));
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));
`;

type Call = () => Promise<unknown[]>;

function contenders(url: string): Record<string, Call> {
  const hydrant = new HttpClient(url);
  const kyClient = ky.create({ prefixUrl: url });
  const axiosClient = axios.create({ baseURL: url, proxy: false });
  return {
    hydrant: async () => (await hydrant.getAs<unknown[]>('people')).getValueOrThrow(),
    fetch: async () => (await fetch(`${url}/people`)).json(),
    'fetch with a timeout': async () => {
      const controller = new AbortController();
      const timer = setTimeout(() => controller.abort(), 10_000);
      const rows = await (await fetch(`${url}/people`, { signal: controller.signal })).json();
      clearTimeout(timer);
      return rows;
    },
    ky: () => kyClient.get('people').json(),
    axios: async () => (await axiosClient.get('people')).data,
  };
}

async function rate(call: Call, inFlight: number): Promise<number> {
  let left = CALLS_A_ROUND;
  const start = performance.now();
  await Promise.all(Array.from({ length: inFlight }, async () => {
    while (left-- > 0) {
      if ((await call()).length !== ROWS) throw new Error('A reply was incomplete');
    }
  }));
  return CALLS_A_ROUND / ((performance.now() - start) / 1000);
}

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

async function compare(calls: Record<string, Call>, inFlight: number): Promise<object[]> {
  const names = Object.keys(calls);
  const rates = Object.fromEntries(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    // Shuffled, so that no client always collects the same neighbour's garbage.
    const order = names.map((name) => ({ name, draw: Math.random() })).sort((a, b) => a.draw - b.draw);
    for (const { name } of order) {
      const measured = await rate(calls[name], inFlight);
      if (round >= WARM_UP_ROUNDS) rates[name].push(measured);
    }
  }
  return Object.entries(TARGETS).map(([peer, target]) => {
    const ratio = median(rates.hydrant.map((own, round) => own / rates[peer][round]));
    return {
      'in flight': inFlight,
      peer,
      'peer req/s': Math.round(median(rates[peer])),
      'Hydrant req/s': Math.round(median(rates.hydrant)),
      ratio: Number(ratio.toFixed(2)),
      ...(target === undefined ? {} : { target, met: ratio >= target }),
    };
  });
}

async function main(): Promise<void> {
  const server = spawn(process.execPath, ['-e', SERVER], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [port] = await once(server.stdout, 'data');
    const calls = contenders(`http://127.0.0.1:${parseInt(String(port))}`);
    console.table([...await compare(calls, 1), ...await compare(calls, 16)]);
  } finally {
    server.kill();
  }
}

void main();
