import { strictKit, UnsupportedError } from '../strict';

type Callback = (value?: object) => void;

const EVENTS = ['netAvailable', 'netLost', 'netUnavailable'];
const HANDLE = { netId: 100 };

const registered = new Set<Map<string, Callback>>();
let online = typeof window === 'undefined' || window.navigator.onLine;

/** In the browser, this follows the `online` and `offline` events. */
export function reportNetwork(available: boolean): void {
  online = available;
  registered.forEach((callbacks) => callbacks.get(available ? 'netAvailable' : 'netLost')?.(HANDLE));
}

if (typeof window !== 'undefined') {
  window.addEventListener('online', () => reportNetwork(true));
  window.addEventListener('offline', () => reportNetwork(false));
}

function createNetConnection(...specifier: unknown[]): object {
  if (specifier.length > 0) throw new UnsupportedError('createNetConnection for anything but the default network');
  const callbacks = new Map<string, Callback>();
  return strictKit('NetConnection', {
    on(type: string, callback: Callback): void {
      if (!EVENTS.includes(type)) throw new UnsupportedError(`The NetConnection event "${type}"`);
      callbacks.set(type, callback);
    },
    register(done: Callback): void {
      if (registered.has(callbacks)) return void setTimeout(() => done({ code: 2101008, message: 'The callback already exists.' }));
      registered.add(callbacks);
      setTimeout(() => {
        done();
        // As on the device, registering reports the present state.
        if (registered.has(callbacks)) callbacks.get(online ? 'netAvailable' : 'netUnavailable')?.(online ? HANDLE : undefined);
      });
    },
    unregister(done: Callback): void {
      const error = registered.delete(callbacks) ? undefined : { code: 2101007, message: 'The callback does not exist.' };
      setTimeout(() => done(error));
    },
  });
}

export const connection = strictKit('connection', { createNetConnection, hasDefaultNetSync: (): boolean => online });
