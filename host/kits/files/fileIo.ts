// The promise forms of @ohos.file.fs.
import { abilityContext } from '../ability/context';
import { strictKit, UnsupportedError } from '../strict';
import { entries, type Entry, mounted, persist } from './disk';

const OpenMode = { READ_ONLY: 0o0, WRITE_ONLY: 0o1, READ_WRITE: 0o2, CREATE: 0o100, TRUNC: 0o1000 };
const ACCESS_BITS = 0o3;

const ERRORS = {
  missing: [13900002, 'No such file or directory'],
  descriptor: [13900008, 'Bad file descriptor'],
  exists: [13900015, 'File exists'],
  notFolder: [13900018, 'Not a directory'],
  folder: [13900019, 'Is a directory'],
  argument: [13900020, 'Invalid argument'],
  tooMany: [13900022, 'Too many open files'],
  full: [13900025, 'No space left on device'],
  longName: [13900030, 'File name too long'],
} as const;
const MAX_OPEN_FILES = 1024;
const MAX_NAME_BYTES = 255;

interface OpenFile {
  path: string;
  entry: Entry;
  mode: number;
  position: number;
}

const openFiles = new Map<number, OpenFile>();
let lastDescriptor = 2;

function fail(kind: keyof typeof ERRORS): never {
  const [code, message] = ERRORS[kind];
  throw Object.assign(new Error(message), { code });
}

const now = (): number => Math.floor(Date.now() / 1000);
const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));

function find(path: string): Entry | undefined {
  const { filesDir, cacheDir } = abilityContext as Record<string, string>;
  if (path.split('/').some((name) => new TextEncoder().encode(name).length > MAX_NAME_BYTES)) fail('longName');
  return path === filesDir || path === cacheDir ? { mtime: 0 } : entries.get(path);
}

function requireFolder(path: string): void {
  if ((find(path) ?? fail('missing')).bytes) fail('notFolder');
}

function opened(file: number | { fd: number }): OpenFile {
  return openFiles.get(typeof file === 'number' ? file : file.fd) ?? fail('descriptor');
}

function store(...paths: string[]): Promise<void> {
  return persist(...paths).catch(() => fail('full'));
}

const calls = {
  access: (path: string): boolean => find(path) !== undefined,

  async mkdir(path: string, recursion = false): Promise<void> {
    if (find(path)) fail('exists');
    const made = [path];
    while (recursion && made[0].includes('/') && !find(parentOf(made[0]))) made.unshift(parentOf(made[0]));
    requireFolder(parentOf(made[0]));
    made.forEach((folder) => entries.set(folder, { mtime: now() }));
    await store(...made);
  },

  listFile(path: string): string[] {
    requireFolder(path);
    return [...entries.keys()].filter((each) => parentOf(each) === path).map((each) => each.slice(path.length + 1));
  },

  open(path: string, mode: number = OpenMode.READ_ONLY): object {
    if (openFiles.size >= MAX_OPEN_FILES) fail('tooMany');
    if (!find(path) && mode & OpenMode.CREATE) {
      requireFolder(parentOf(path));
      entries.set(path, { bytes: new Uint8Array(0), mtime: now() });
    }
    const entry = find(path) ?? fail('missing');
    if (!entry.bytes && mode & ACCESS_BITS) fail('folder');
    if (mode & OpenMode.TRUNC) entry.bytes = new Uint8Array(0);
    openFiles.set(++lastDescriptor, { path, entry, mode, position: 0 });
    return strictKit('fileIo.File', { fd: lastDescriptor, path, name: path.slice(path.lastIndexOf('/') + 1) });
  },

  stat(target: string | number): object {
    const { bytes, mtime } = typeof target === 'number' ? opened(target).entry : find(target) ?? fail('missing');
    return strictKit('fileIo.Stat', { size: bytes?.length ?? 0, mtime, isFile: () => !!bytes, isDirectory: () => !bytes });
  },

  read(descriptor: number, buffer: ArrayBuffer): number {
    const file = opened(descriptor);
    if (!(buffer instanceof ArrayBuffer)) fail('argument');
    if ((file.mode & ACCESS_BITS) === OpenMode.WRITE_ONLY) fail('descriptor');
    const part = (file.entry.bytes ?? fail('folder')).subarray(file.position, file.position + buffer.byteLength);
    new Uint8Array(buffer).set(part);
    file.position += part.length;
    return part.length;
  },

  write(descriptor: number, data: ArrayBuffer | string): number {
    const file = opened(descriptor);
    if (typeof data !== 'string' && !(data instanceof ArrayBuffer)) fail('argument');
    if ((file.mode & ACCESS_BITS) === OpenMode.READ_ONLY) fail('descriptor');
    const part = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
    const old = file.entry.bytes as Uint8Array;
    const bytes = new Uint8Array(Math.max(old.length, file.position + part.length));
    bytes.set(old);
    bytes.set(part, file.position);
    Object.assign(file.entry, { bytes, mtime: now() });
    file.position += part.length;
    return part.length;
  },

  fsync: (descriptor: number): Promise<void> => store(opened(descriptor).path),

  async close(file: number | { fd: number }): Promise<void> {
    const { path, mode } = opened(file);
    openFiles.delete(typeof file === 'number' ? file : file.fd);
    if (mode & ACCESS_BITS) await store(path);
  },

  async rename(from: string, to: string): Promise<void> {
    const entry = find(from) ?? fail('missing');
    if (!entry.bytes) throw new UnsupportedError('fileIo.rename of a folder');
    requireFolder(parentOf(to));
    if (find(to) && !find(to)?.bytes) fail('folder');
    entries.delete(from);
    entries.set(to, entry);
    await store(from, to);
  },

  async unlink(path: string): Promise<void> {
    if (!(find(path) ?? fail('missing')).bytes) fail('folder');
    entries.delete(path);
    await store(path);
  },
};

function whenMounted(name: string, call: (...args: never[]) => unknown): (...args: never[]) => Promise<unknown> {
  return async (...args) => {
    if (args.slice(1).some((arg: unknown) => typeof arg === 'function' || arg?.constructor === Object)) {
      throw new UnsupportedError(`fileIo.${name} with a callback or options`);
    }
    await mounted();
    return call(...args);
  };
}

export const fileIo = strictKit('fileIo', {
  OpenMode: strictKit('fileIo.OpenMode', OpenMode),
  ...Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, whenMounted(name, call)])),
});
