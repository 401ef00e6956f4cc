// Runs a command as the process.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../host/paths';

/** An install with `--omit=optional` lacks the host's and the server's packages. */
function explain(error: NodeJS.ErrnoException): string {
  const { optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const name = /^(?:Cannot find (?:module|package) '|The npm package )([^' ]+)/.exec(error.message)?.[1] ?? '';
  if (!Object.keys(optionalDependencies).some((each) => `${name}/`.startsWith(`${each}/`))) return error.message;
  return `This command needs ${name}, which is not installed. Install Hydrant again, with --include=optional.`;
}

/** @param command Resolves to the exit code. */
export function runAsProcess(command: () => Promise<number>): void {
  // Node would exit with 0 if a test left it nothing to wait for.
  process.exitCode = 1;
  command().then(
    (code) => process.exit(code),
    (error: Error) => {
      console.error(explain(error));
      process.exit(1);
    },
  );
}
