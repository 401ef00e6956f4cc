import { apiLevel } from './apiLevel';
import type { HttpEngine } from './engine';

const API_WITH_LIMIT = 20;
const FOR_A_HOST = 6;

/** For each origin, the hops that have a connection, and after them those that wait for one. */
const lines = new Map<string, (() => void)[]>();

/** From API 20, a seventh request to a host waits for one of the six to end. Its timeouts run meanwhile. */
export function withConnectionLimit(engine: HttpEngine): HttpEngine {
  if (apiLevel() < API_WITH_LIMIT) return engine;
  return (request, listener) => {
    const { origin } = new URL(request.url);
    const line = lines.get(origin) ?? [];
    lines.set(origin, line);
    let close: (() => void) | undefined;
    const connect = (): void => void (close ??= engine(request, listener));
    if (line.push(connect) <= FOR_A_HOST) connect();
    return () => {
      if (!line.includes(connect)) return;
      close?.();
      line.splice(line.indexOf(connect), 1);
      line[FOR_A_HOST - 1]?.();
    };
  };
}
