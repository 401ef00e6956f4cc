import type { EngineListener, HttpEngine } from '../kits/http/engine';
import type { KitErrorName } from '../kits/http/errors';
import { type RelayEvent, type StartMessage, TOKEN_HEADER } from './protocol';

/** Sends from the browser, through the host's relay. */
export function relayEngine(token: string, relayUrl = '/relay'): HttpEngine {
  const page = crypto.randomUUID();
  const listeners = new Map<number, EngineListener>();
  let lastId = 0;
  let polling = false;

  async function post(path: string, message: object): Promise<string> {
    const response = await fetch(`${relayUrl}/${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', [TOKEN_HEADER]: token },
      body: JSON.stringify(message),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return text;
  }

  /** The app hears only that the network is down, so the cause goes to the console. */
  function lose(ids: number[], error: KitErrorName, cause: unknown): void {
    console.error('The host\'s relay failed.', cause);
    ids.forEach((id) => deliver({ id, type: 'fail', error }));
  }

  function deliver(event: RelayEvent): void {
    const listener = listeners.get(event.id);
    if (!listener) return;
    if (event.type === 'end' || event.type === 'fail') listeners.delete(event.id);
    switch (event.type) {
      case 'connect': return listener.connect();
      case 'sent': return listener.sent(event.bytes);
      case 'head': return listener.head(event.status, event.headers);
      case 'data': return listener.data(fromBase64(event.chunk));
      case 'end': return listener.end();
      case 'fail': return listener.fail(event.error);
    }
  }

  async function poll(): Promise<void> {
    if (polling) return;
    polling = true;
    try {
      while (listeners.size > 0) (JSON.parse(await post('poll', { page })) as RelayEvent[]).forEach(deliver);
    } catch (error) {
      // These requests had started, so they may have arrived.
      lose([...listeners.keys()], 'receive', error);
    } finally {
      polling = false;
    }
  }

  return ({ method, url, headers, body }, listener) => {
    const id = ++lastId;
    listeners.set(id, listener);
    const message: StartMessage = { page, id, method, url, headers, body: body && toBase64(body) };
    const started = post('start', message);
    started.then(poll, (error) => lose([id], 'connect', error));
    return () => {
      // If the relay cannot be told, it is gone, and so is the connection.
      if (listeners.delete(id)) started.then(() => post('abort', { page, id })).catch(() => undefined);
    };
  };
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
