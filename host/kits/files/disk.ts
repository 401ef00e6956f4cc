// The app's sandbox: in memory in Node, and mirrored to IndexedDB in the browser so that it survives a reload.

/** Without bytes, a folder. */
export interface Entry {
  bytes?: Uint8Array;
  /** Seconds, as on the device. */
  mtime: number;
}

const TABLE = 'files';

export const FOLDERS: Record<string, string> = {
  filesDir: '/data/storage/el2/base/haps/entry/files',
  cacheDir: '/data/storage/el2/base/haps/entry/cache',
  tempDir: '/data/storage/el2/base/haps/entry/temp',
};

/** By path, or by URI for what a picker has granted. */
export const entries = new Map<string, Entry>();
/** The paths that `persist` has yet to store. */
export const changed = new Set<string>();
/** The files whose latest bytes `fsync` has not yet put on the disk. Closing and renaming do not. */
export const unflushed = new WeakSet<Entry>();
/** For tests: each asynchronous write waits for `delay` before it reads its buffer. */
export const slowDisk: { delay?: () => Promise<void> } = {};
let opening: Promise<IDBDatabase | undefined> | undefined;

export function now(): number {
  return Math.floor(Date.now() / 1000);
}

/** For tests: names are kept, and bytes that were not flushed are lost. */
export function cutPower(): void {
  for (const entry of entries.values()) {
    if (unflushed.delete(entry)) entry.bytes = new Uint8Array(0);
  }
}

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });
}

async function openDatabase(): Promise<IDBDatabase | undefined> {
  if (typeof indexedDB === 'undefined') return undefined;
  const request = indexedDB.open('hydrant-device', 1);
  request.onupgradeneeded = (): void => void request.result.createObjectStore(TABLE);
  const database = await result(request);
  const table = database.transaction(TABLE).objectStore(TABLE);
  const [paths, values] = await Promise.all([result(table.getAllKeys()), result(table.getAll())]);
  paths.forEach((path, index) => entries.set(path as string, values[index]));
  return database;
}

/** `entries` is complete once this has resolved. */
export function mounted(): Promise<IDBDatabase | undefined> {
  return (opening ??= openDatabase());
}

/** Makes the state of the changed paths durable, all or nothing. A picker's grant ends with the app. */
export async function persist(): Promise<void> {
  const paths = [...changed].filter((path) => path.startsWith('/'));
  changed.clear();
  if (paths.length === 0) return;
  const transaction = (await mounted())?.transaction(TABLE, 'readwrite');
  if (!transaction) return;
  for (const path of paths) {
    const entry = entries.get(path);
    if (entry) transaction.objectStore(TABLE).put({ ...entry, bytes: entry.bytes?.slice() }, path);
    else transaction.objectStore(TABLE).delete(path);
  }
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = (): void => reject(transaction.error);
  });
}
