import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startServer } from './start';
import type { ServerOptions } from './start';
import { StartupError } from './StartupError';

const USAGE = `Runs the survey API.

  --port NUMBER    The port to listen on; 0 takes a free one (default: 3000)
  --host ADDRESS   The address to listen on; 0.0.0.0 admits other machines (default: 127.0.0.1)
  --data DIR       The folder of the database (default: .data)
  --behind-proxy   Take clients' addresses from a reverse proxy's X-Forwarded-For
  --help           Show this text`;

/** Runs the server until SIGINT or SIGTERM. `argv` holds the flags alone. Resolves to the exit code. */
export async function main(argv: string[]): Promise<number> {
  let options: ServerOptions | undefined;
  try {
    options = readFlags(argv);
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return 2;
  }
  if (!options) {
    console.log(USAGE);
    return 0;
  }
  try {
    const server = await startServer(options);
    const stopped = stopSignal();
    console.log(`Survey API: ${server.url}/api\nListening on: ${options.host}\nData: ${resolve(options.dataDir)}`);
    await stopped;
    await server.close();
    return 0;
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    console.error(error.message);
    return 1;
  }
}

/** Undefined for --help. */
function readFlags(args: string[]): ServerOptions | undefined {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: '3000' },
      host: { type: 'string', default: '127.0.0.1' },
      data: { type: 'string', default: '.data' },
      'behind-proxy': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535) {
    throw new Error(`--port must be a number from 0 to 65535, not "${values.port}"`);
  }
  if (values.host.trim() === '') throw new Error('--host needs an address');
  if (values.data.trim() === '') throw new Error('--data needs a folder');
  return { port: Number(values.port), host: values.host, dataDir: values.data, behindProxy: values['behind-proxy'] };
}

/** The listeners stay: under npm, one Ctrl+C arrives twice, and the second would cut the shutdown short. */
function stopSignal(): Promise<unknown> {
  return new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
}
