// The app's sandbox: in memory in Node, and mirrored to IndexedDB in the browser so that it survives a reload.

/** Without bytes, a folder. */
export interface Entry {
  bytes?: Uint8Array;
  /** Seconds, as on the device. */
  mtime: number;
}

const TABLE = 'files';

export const entries = new Map<string, Entry>();
let opening: Promise<IDBDatabase | undefined> | undefined;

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

/** Makes the state of these paths durable, all or nothing. */
export async function persist(...paths: string[]): Promise<void> {
  const transaction = (await mounted())?.transaction(TABLE, 'readwrite');
  if (!transaction) return;
  for (const path of paths) {
    const entry = entries.get(path);
    if (entry) transaction.objectStore(TABLE).put(entry, path);
    else transaction.objectStore(TABLE).delete(path);
  }
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = (): void => reject(transaction.error);
  });
}
