#!/usr/bin/env node
// The `hydrant` command. Each part loads only when it is asked for.
import { runAsProcess } from './run';

async function run([command, ...rest]: string[]): Promise<number> {
  if (command === 'server') return (await import('../server/cli')).main(rest);
  if (command === 'check') return (await import('./check')).checkCommand(rest);
  if (command === 'test') return (await import('./test')).testCommand(rest);
  if (command === 'generate') return (await import('./generate/command')).generateCommand(rest);
  return (await import('./start')).start(command === undefined ? [] : [command, ...rest]);
}

runAsProcess(() => run(process.argv.slice(2)));
