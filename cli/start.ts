// `npm start`: the survey server, and the app on the host, signed in to the sample organization.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../host/paths';
import { type Host, startHost } from '../host/serve/host';
import type { RunningServer } from '../server/start';

const DEFAULT_DATA = '.data';

const USAGE = `Starts the survey server, and the app in a browser.

  --port NUMBER    The app's port; the server takes the next one. 0 takes free ones (default: 8080)
  --data DIR       The folder of the server's database (default: .data; with --project, a temporary one)
  --no-server      Run the app alone
  --no-open        Print the app's URL without opening it
  --project DIR    Run another DevEco Studio project instead of the survey app, and list what it uses
                   that the host lacks. The server starts too, as an API to try
  --help           Show this text

Other commands, each with its own --help:

  hydrant generate FILE --out DIR    Write models and calls from an API description or a reply
  hydrant check --project DIR        Check a project's .ets files
  hydrant test --project DIR         Run a project's hypium tests
  hydrant server                     Run the survey server alone`;

interface Flags {
  port: number;
  data?: string;
  open: boolean;
  withServer: boolean;
  project: string;
  help: boolean;
}

function readFlags(args: string[]): Flags {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: '8080' },
      data: { type: 'string' },
      'no-server': { type: 'boolean', default: false },
      'no-open': { type: 'boolean', default: false },
      project: { type: 'string', default: ROOT },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65534) {
    throw new Error(`--port must be a number from 0 to 65534, not "${values.port}"`);
  }
  if (values.data?.trim() === '') throw new Error('--data needs a folder');
  if (values.data !== undefined && values['no-server']) throw new Error('--data is for the server, which --no-server leaves out');
  const [open, withServer] = [!values['no-open'], !values['no-server']];
  return { ...values, port: Number(values.port), open, withServer, project: resolve(values.project) };
}

interface Backend {
  server: RunningServer;
  /** Where its data is, in words. */
  place: string;
  close(): Promise<void>;
}

async function startBackend({ port, data, project }: Flags): Promise<Backend> {
  const { DATABASE_FILE } = await import('../server/db/open');
  const { startServer } = await import('../server/start');
  // Beside another project, only a database that is there already is used.
  const isKept = data !== undefined || project === ROOT || existsSync(join(DEFAULT_DATA, DATABASE_FILE));
  const dataDir = isKept ? (data ?? DEFAULT_DATA) : mkdtempSync(join(tmpdir(), 'hydrant-data-'));
  const discard = (): void => {
    if (!isKept) rmSync(dataDir, { recursive: true, force: true });
  };
  try {
    // The app stores its data under the server's address, so that stays the same from run to run.
    const server = await startServer({ dataDir, port: port && port + 1 });
    // Someone else's project has no rule that keeps the database out of its commits.
    if (dataDir === DEFAULT_DATA) writeFileSync(join(dataDir, '.gitignore'), '*\n');
    const place = isKept ? resolve(dataDir) : 'for this run only; --data DIR keeps it';
    return { server, place, close: () => server.close().finally(discard) };
  } catch (error) {
    discard();
    throw error;
  }
}

function openInBrowser(url: string): void {
  const command = ({ darwin: 'open', win32: 'explorer' } as Record<string, string>)[process.platform] ?? 'xdg-open';
  spawn(command, [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.log('No browser could be opened; open the URL yourself.'))
    .unref();
}

/** Runs until SIGINT or SIGTERM, and resolves to the exit code. */
export async function start(args: string[]): Promise<number> {
  const flags = readFlags(args);
  const { port, open, project, help } = flags;
  if (help) {
    console.log(USAGE);
    return 0;
  }
  const stopped = new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
  const backend = flags.withServer ? await startBackend(flags) : undefined;
  let host: Host | undefined;
  try {
    const launch = (): Record<string, string> =>
      backend ? { server: backend.server.url, session: JSON.stringify(backend.server.sampleSession()) } : {};
    const options = { folder: project, port, watch: true, listsLacks: true, launch };
    host = await startHost(options).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Choose another with --port.`) : error;
    });
    const lacks = project === ROOT ? '' : await host.lacks();
    if (lacks) console.log(`${lacks}\n`);
    const aboutServer = backend ? `Server: ${backend.server.url}\nData:   ${backend.place}\n` : '';
    console.log(`App:    ${host.url}\n${aboutServer}Press Ctrl+C to stop.`);
    if (open) openInBrowser(host.url);
    await stopped;
    return 0;
  } finally {
    await host?.close();
    await backend?.close();
  }
}
