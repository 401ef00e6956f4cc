// The whole app in Chromium, signed in to a real server that a test can stop and start again.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { backUp, restore } from '../../server/db/backup';
import { type ServerOptions, startServer } from '../../server/start';
import { type App, openApp } from '../support/browser';

export async function survey(t: TestContext, options: Partial<ServerOptions> = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'hydrant-app-'));
  let server = await startServer({ dataDir, port: 0, ...options });
  const { url } = server;

  /** Calls the server as a colleague would. */
  async function api(method: string, path: string, body?: object) {
    const reply = await fetch(`${server.url}/api${path}`, {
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
    download: async (path: string) => Buffer.from(await (await fetch(`${url}/api${path}`, {
      headers: { authorization: `Bearer ${server.sampleSession().accessToken}` },
    })).arrayBuffer()),
    session: () => server.sampleSession(),
    backUp() {
      backUp(dataDir, join(dataDir, 'backup.db'));
      return join(dataDir, 'backup.db');
    },
    /** Only while the server is stopped. */
    restore: (backup: string) => restore(dataDir, backup),
    stop: () => server.close(),
    /** `meanwhile` calls the server on another port, where no retry of the app's can come first. */
    async restart(meanwhile?: () => Promise<unknown>) {
      if (meanwhile) {
        server = await startServer({ dataDir, ...options, port: 0 });
        await meanwhile();
        await server.close();
      }
      server = await startServer({ dataDir, ...options, port: Number(new URL(url).port) });
    },
    async addProject(pointCount: number) {
      const project = await api('POST', '/projects', { title: 'Test roof', description: 'A roof for one test' });
      const drainPoints = Array.from({ length: pointCount }, (_, index) => ({
        uuid: randomUUID(), drainPointType: 'roundsurface', flowType: 'normal', flowCoefficient: 0.5,
        point: { x: 200 + index % 40 * 30, y: 400 + Math.floor(index / 40) * 30 },
      }));
      const path = `/projects/${project.id}`;
      return { id: project.id as string, path, points: await api('POST', `${path}/points`, { drainPoints }) };
    },
    async open({ address = url, query = '' } = {}) {
      const launch = () => ({ server: address, session: JSON.stringify(server.sampleSession()) });
      const app = await openApp({ launch, query });
      t.after(app.close);
      // The library warns of mistakes in models, and the app is to have none.
      app.page.on('console', (message) => message.text().startsWith('Hydrant:') && app.errors.push(message.text()));
      return app;
    },
  };
}

/** Stands before the server at `target`. With a `pageStatus`, it answers everything with a web page. */
export async function proxy(t: TestContext, target: string) {
  const state = {
    url: '', pageStatus: 0, losesReplies: false, /** PUTs wait for it. */ gate: Promise.resolve() as Promise<unknown>,
  };
  const server = createServer(async (req, res) => {
    if (req.method === 'PUT') await state.gate;
    if (state.pageStatus) return void res.writeHead(state.pageStatus, { 'content-type': 'text/html' }).end('<html>Wi-Fi</html>');
    const onward = request(target + req.url, { method: req.method, headers: req.headers }, (reply) =>
      (state.losesReplies ? res.destroy() : reply.pipe(res.writeHead(reply.statusCode!, reply.headers))));
    req.pipe(onward.on('error', () => res.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return state;
}

/** Lets requests through, and presses Send now, unless the app's own retry has taken the button away first. */
export async function reconnect(app: App, wifi: { pageStatus: number }) {
  await app.id('edits_send').waitFor();
  wifi.pageStatus = 0;
  await app.id('edits_send').click({ timeout: 2000 }).catch((error) => {
    if (error.name !== 'TimeoutError') throw error;
  });
}

/** Presses `button`, and answers the photo picker with a PNG of one colour. */
export async function pickPicture(app: App, button: () => Promise<unknown>, width: number, height: number, color = '#ffe9b0') {
  const data = await app.page.evaluate(`{
    const canvas = Object.assign(document.createElement('canvas'), { width: ${width}, height: ${height} });
    Object.assign(canvas.getContext('2d'), { fillStyle: '${color}' }).fillRect(0, 0, ${width}, ${height});
    canvas.toDataURL().split(',')[1];
  }`) as string;
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), button()]);
  await chooser.setFiles({ name: 'roof.png', mimeType: 'image/png', buffer: Buffer.from(data, 'base64') });
}

/** The badge counts an edit a moment before it is stored. This waits for one that holds `text`, with its file. */
export function untilStored(app: App, text: string) {
  return until(() => app.page.evaluate(`(async () => {
    const result = (request) => new Promise((resolve) => request.onsuccess = () => resolve(request.result));
    const table = (await result(indexedDB.open('hydrant-device'))).transaction('files').objectStore('files');
    const [paths, files] = await Promise.all([result(table.getAllKeys()), result(table.getAll())]);
    const edits = paths.map((path, index) => ({ path, text: new TextDecoder().decode(files[index].bytes) }))
      .filter(({ path }) => path.includes('/edits/') && !path.endsWith('.part'));
    const isWhole = ({ text }) => (text.match(/[\\w.-]+\\.bytes/g) ?? []).every((name) => edits.some(({ path }) => path.endsWith(name)));
    return edits.some((edit) => edit.text.includes(${JSON.stringify(text)}) && isWhole(edit));
  })()`));
}

/** Resolves when `probe` is truthy. */
export async function until(probe: () => unknown) {
  for (let tries = 0; !await probe(); tries++) {
    if (tries === 400) throw new Error(`Never true: ${probe}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
