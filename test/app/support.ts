// The whole app in Chromium, signed in to a real server that a test can stop and start again.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { type ServerOptions, startServer } from '../../server/start';
import { openApp } from '../support/browser';

export async function survey(t: TestContext, options: Partial<ServerOptions> = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'hydrant-app-'));
  let server = await startServer({ dataDir, port: 0, ...options });
  const { url } = server;

  /** Calls the server as a colleague would. */
  async function api(method: string, path: string, body?: object) {
    const reply = await fetch(`${url}/api${path}`, {
      method,
      headers: { authorization: `Bearer ${server.sampleSession().accessToken}`, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    const json = await reply.json();
    if (!reply.ok) throw new Error(JSON.stringify(json));
    return json.data;
  }

  t.after(async () => {
    await server.close();
    rmSync(dataDir, { recursive: true });
  });
  return {
    api,
    url,
    stop: () => server.close(),
    restart: async () => void (server = await startServer({ dataDir, ...options, port: Number(new URL(url).port) })),
    async addProject(pointCount: number) {
      const project = await api('POST', '/projects', { title: 'Test roof', description: 'A roof for one test' });
      const drainPoints = Array.from({ length: pointCount }, (_, index) => ({
        uuid: randomUUID(), drainPointType: 'roundsurface', flowType: 'normal', flowCoefficient: 0.5,
        point: { x: 200 + index % 40 * 30, y: 400 + Math.floor(index / 40) * 30 },
      }));
      const path = `/projects/${project.id}`;
      return { id: project.id as string, path, points: await api('POST', `${path}/points`, { drainPoints }) };
    },
    async open() {
      const app = await openApp({ launch: () => ({ server: url, session: JSON.stringify(server.sampleSession()) }) });
      t.after(app.close);
      return app;
    },
  };
}

/** Resolves when `probe` is truthy. */
export async function until(probe: () => unknown) {
  for (let tries = 0; !await probe(); tries++) {
    if (tries === 400) throw new Error(`Never true: ${probe}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
