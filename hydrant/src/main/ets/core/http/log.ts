import { warnOnce } from '../warn';
import type { ApiResponse } from './ApiResponse';
import { messageOf } from './faults';
import { maskSecrets, secretsInBody } from './secrets';
import type { Settings } from './settings';

// Declared here because the core is compiled without the web's or Node's globals. Every runtime has it.
declare const console: { info(message: string): void };

/** Writes a call's line, which has no headers and no bodies. `secrets` may still turn up in a path or in a reason. */
export function logCall({ log, body }: Settings, response: ApiResponse, duration: number, secrets: string[]): void {
  if (!log) return;
  const { method, url, status, attempts } = response;
  const failure = response.error ?? response.objection;
  const tries = attempts > 1 ? `, ${attempts} attempts` : '';
  const reason = failure ? `: ${failure.reason}` : '';
  const plain = `${method} ${url} -> ${status || failure?.kind} in ${duration} ms${tries}${reason}`;
  const line = maskSecrets(plain, [...secrets, ...secretsInBody(body)]).replace(/\s+/g, ' ');
  if (typeof log !== 'function') return console.info(`Hydrant: ${line}`);
  try {
    log(line);
  } catch (thrown) {
    warnOnce(log, 'threw', `The log function threw: ${messageOf(thrown)}`);
  }
}
