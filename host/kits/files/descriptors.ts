// The calls of @ohos.file.fs that work on open files.
import { strictKit } from '../strict';
import { changed, entries, type Entry, now, unflushed } from './disk';
import { exportDocument } from './documents';
import { fail } from './errors';
import { find, parentOf, requireFolder } from './paths';

export const OpenMode = {
  READ_ONLY: 0o0, WRITE_ONLY: 0o1, READ_WRITE: 0o2, CREATE: 0o100, TRUNC: 0o1000, APPEND: 0o2000,
};
const ACCESS_BITS = 0o3;
const MAX_OPEN_FILES = 1024;

interface OpenFile {
  path: string;
  entry: Entry;
  mode: number;
  position: number;
}

/** With an `offset`, the file's own position is neither used nor moved. */
interface Part {
  offset?: number;
  length?: number;
}

const openFiles = new Map<number, OpenFile>();
let lastDescriptor = 2;

function opened(file: number | { fd: number }): OpenFile {
  return openFiles.get(typeof file === 'number' ? file : file.fd) ?? fail('descriptor');
}

/** Keeps room to spare, so that a file that is written in many pieces is not copied for each. */
function resize(entry: Entry, length: number): Uint8Array {
  const old = entry.bytes ?? fail('folder');
  const fits = length >= old.length && length <= old.buffer.byteLength && old.byteOffset === 0;
  const bytes = new Uint8Array(fits ? old.buffer : new ArrayBuffer(length + Math.min(length, old.length)), 0, length);
  if (!fits) bytes.set(old.subarray(0, length));
  Object.assign(entry, { bytes, mtime: now() });
  unflushed.add(entry);
  return bytes;
}

function open(path: string, mode: number = OpenMode.READ_ONLY): { fd: number } {
  if (openFiles.size >= MAX_OPEN_FILES) fail('tooMany');
  if (!find(path) && mode & OpenMode.CREATE) {
    requireFolder(parentOf(path));
    entries.set(path, { bytes: new Uint8Array(0), mtime: now() });
  }
  const entry = find(path) ?? fail('missing');
  if (!entry.bytes && mode & ACCESS_BITS) fail('folder');
  if (mode & OpenMode.TRUNC) resize(entry, 0);
  openFiles.set(++lastDescriptor, { path, entry, mode, position: 0 });
  return strictKit('fileIo.File', { fd: lastDescriptor, path, name: path.slice(path.lastIndexOf('/') + 1) });
}

function close(file: number | { fd: number }): void {
  const { path, entry, mode } = opened(file);
  openFiles.delete(typeof file === 'number' ? file : file.fd);
  if (!(mode & ACCESS_BITS)) return;
  changed.add(path);
  exportDocument(path, entry.bytes!);
}

function write(descriptor: number, data: ArrayBuffer | string, { offset, length }: Part = {}): number {
  const file = opened(descriptor);
  if (typeof data !== 'string' && !(data instanceof ArrayBuffer)) fail('argument');
  if ((file.mode & ACCESS_BITS) === OpenMode.READ_ONLY) fail('descriptor');
  const whole = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
  if ((length ?? 0) > whole.length) fail('argument');
  const part = whole.subarray(0, length);
  const size = file.entry.bytes!.length;
  const start = file.mode & OpenMode.APPEND ? size : offset ?? file.position;
  resize(file.entry, Math.max(size, start + part.length)).set(part, start);
  if (offset === undefined) file.position = start + part.length;
  return part.length;
}

/** Opens a path for the length of `work`. */
function using(file: string | number, mode: number, work: (descriptor: number) => void): void {
  if (typeof file === 'number') return work(file);
  const { fd } = open(file, mode);
  try {
    work(fd);
  } finally {
    close(fd);
  }
}

export const DESCRIPTOR_CALLS = {
  open,
  close,
  write,

  fsync(descriptor: number): void {
    const { path, entry } = opened(descriptor);
    unflushed.delete(entry);
    changed.add(path);
  },

  stat(target: string | number): object {
    const { bytes, mtime } = typeof target === 'number' ? opened(target).entry : find(target) ?? fail('missing');
    return strictKit('fileIo.Stat', { size: bytes?.length ?? 0, mtime, isFile: () => !!bytes, isDirectory: () => !bytes });
  },

  read(descriptor: number, buffer: ArrayBuffer, { offset, length }: Part = {}): number {
    const file = opened(descriptor);
    if (!(buffer instanceof ArrayBuffer) || (length ?? 0) > buffer.byteLength) fail('argument');
    if ((file.mode & ACCESS_BITS) === OpenMode.WRITE_ONLY) fail('descriptor');
    const start = offset ?? file.position;
    const part = (file.entry.bytes ?? fail('folder')).subarray(start, start + (length ?? buffer.byteLength));
    new Uint8Array(buffer).set(part);
    if (offset === undefined) file.position += part.length;
    return part.length;
  },

  truncate(file: string | number, length = 0): void {
    using(file, OpenMode.READ_WRITE, (descriptor) => resize(opened(descriptor).entry, length));
  },

  copyFile(from: string | number, to: string | number): void {
    using(from, OpenMode.READ_ONLY, (source) => {
      const bytes = (opened(source).entry.bytes ?? fail('folder')).slice();
      using(to, OpenMode.WRITE_ONLY | OpenMode.CREATE | OpenMode.TRUNC, (target) => write(target, bytes.buffer));
    });
  },
};
