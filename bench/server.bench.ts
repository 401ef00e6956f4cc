// Time of one request over loopback HTTP, for an organization with 100,000 projects against one with 1,000.
import { mkdtempSync, rmSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../server/db/open';
import { sql } from '../server/db/sql';
import { createProject } from '../server/projects/projects';
import { startServer } from '../server/start';

const TARGET = 3;
const LIMIT = 10;
const WARM_UP_ROUNDS = 20;
const ROUNDS = 60;
const KINDS = ['Warehouse', 'School', 'Clinic', 'Depot', 'Library', 'Station', 'Garage', 'Office', 'Hangar', '屋顶'];

interface Site {
  size: number;
  time(query: string): Promise<number>;
  close(): Promise<void>;
}

interface Case {
  name: string;
  query(size: number): string;
  /** False where a true total has to visit every match. */
  hasTarget: boolean;
}

const CASES: Case[] = [
  { name: 'First page', query: () => 'page=1', hasTarget: true },
  { name: 'Middle page', query: (size) => `page=${size / LIMIT / 2}`, hasTarget: true },
  { name: 'Last page', query: (size) => `page=${size / LIMIT}`, hasTarget: true },
  { name: 'Search, 10 matches', query: () => 'search=skylight', hasTarget: true },
  { name: 'Search, a tenth match', query: () => 'search=clinic', hasTarget: false },
  { name: 'Search, two characters', query: () => `search=${encodeURIComponent('屋顶')}`, hasTarget: false },
];

async function openSite(size: number): Promise<Site> {
  const dataDir = mkdtempSync(join(tmpdir(), 'hydrant-bench-'));
  const server = await startServer({ port: 0, dataDir });
  const { accessToken, user } = server.sampleSession();
  const db = openDatabase(dataDir);
  db.write(() => {
    db.run(sql`DELETE FROM projects`);
    for (let n = 0; n < size; n++) {
      const description = `Flat roof with ${n % 40} outlets${n % (size / 10) === 0 ? ' and a skylight' : ''}`;
      createProject(db, user.organization.id, { title: `${KINDS[n % KINDS.length]} ${n}`, description });
    }
  });
  db.close();
  const agent = new Agent({ keepAlive: true });
  const headers = { authorization: `Bearer ${accessToken}` };
  return {
    size,
    time: (query) => new Promise((resolve, reject) => {
      const start = performance.now();
      get(`${server.url}/api/projects?limit=${LIMIT}&${query}`, { agent, headers }, (response) => {
        let text = '';
        response.on('data', (chunk) => (text += chunk)).on('end', () => {
          const elapsed = performance.now() - start;
          if (JSON.parse(text).data?.length === LIMIT) resolve(elapsed);
          else reject(new Error(`${query} gave no full page: ${text}`));
        });
      }).on('error', reject);
    }),
    close: async () => {
      agent.destroy();
      await server.close();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

async function medians(sites: Site[], { query }: Case): Promise<number[]> {
  const times = sites.map((): number[] => []);
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const [index, site] of sites.entries()) times[index].push(await site.time(query(site.size)));
  }
  return times.map((all) => all.slice(WARM_UP_ROUNDS).sort((a, b) => a - b)[ROUNDS / 2]);
}

async function main(): Promise<void> {
  const sites = [await openSite(1000), await openSite(100_000)];
  const table: Record<string, object> = {};
  for (const benchCase of CASES) {
    const [small, large] = await medians(sites, benchCase);
    const met = large / small <= TARGET;
    if (benchCase.hasTarget && !met) process.exitCode = 1;
    table[benchCase.name] = {
      '1,000 (ms)': Number(small.toFixed(2)),
      '100,000 (ms)': Number(large.toFixed(2)),
      ratio: Number((large / small).toFixed(2)),
      target: benchCase.hasTarget ? `at most ${TARGET}: ${met ? 'met' : 'MISSED'}` : 'none',
    };
  }
  console.table(table);
  for (const site of sites) await site.close();
}

void main();
