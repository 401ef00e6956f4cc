// The Asset Store's limits and errors, without its protection: in the browser, secrets lie in localStorage.
import { strictKit, UnsupportedError } from './strict';

type AssetMap = Map<number, boolean | number | Uint8Array>;

const NUMBER = 0x02 << 28;
const BYTES = 0x03 << 28;
const Tag = {
  SECRET: BYTES | 0x01,
  ALIAS: BYTES | 0x02,
  ACCESSIBILITY: NUMBER | 0x03,
  RETURN_TYPE: NUMBER | 0x40,
  CONFLICT_RESOLUTION: NUMBER | 0x44,
};
const ReturnType = { ALL: 0, ATTRIBUTES: 1 };
const ConflictResolution = { OVERWRITE: 0, THROW_ERROR: 1 };
const ErrorCode = { INVALID_ARGUMENT: 401, NOT_FOUND: 24000002, DUPLICATED: 24000003 };
const MAX_BYTES = { SECRET: 1024, ALIAS: 256 };

const memory = new Map<string, string>();
const secrets: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> = typeof window !== 'undefined' ? window.localStorage : {
  getItem: (key) => memory.get(key) ?? null,
  setItem: (key, value) => void memory.set(key, value),
  removeItem: (key) => void memory.delete(key),
};

function fail(code: number, message: string): never {
  throw Object.assign(new Error(message), { code });
}

function bytesAt(map: AssetMap, name: keyof typeof MAX_BYTES): Uint8Array {
  const value = map.get(Tag[name]);
  if (value instanceof Uint8Array && value.length > 0 && value.length <= MAX_BYTES[name]) return value;
  return fail(ErrorCode.INVALID_ARGUMENT, `The value of tag ${name} must have 1 to ${MAX_BYTES[name]} bytes.`);
}

function keyOf(map: AssetMap): string {
  return `hydrant-asset ${btoa(String.fromCharCode(...bytesAt(map, 'ALIAS')))}`;
}

function existingKey(query: AssetMap): string {
  if (!query.has(Tag.ALIAS)) throw new UnsupportedError('An asset query without an ALIAS');
  const key = keyOf(query);
  return secrets.getItem(key) === null ? fail(ErrorCode.NOT_FOUND, 'The asset is not found.') : key;
}

export const asset = strictKit('asset', {
  Tag: strictKit('asset.Tag', Tag),
  ReturnType: strictKit('asset.ReturnType', ReturnType),
  ConflictResolution: strictKit('asset.ConflictResolution', ConflictResolution),
  ErrorCode: strictKit('asset.ErrorCode', ErrorCode),
  Accessibility: strictKit('asset.Accessibility', { DEVICE_POWERED_ON: 0, DEVICE_FIRST_UNLOCKED: 1, DEVICE_UNLOCKED: 2 }),

  async add(attributes: AssetMap): Promise<void> {
    const key = keyOf(attributes);
    const secret = bytesAt(attributes, 'SECRET');
    if (secrets.getItem(key) !== null && attributes.get(Tag.CONFLICT_RESOLUTION) !== ConflictResolution.OVERWRITE) {
      fail(ErrorCode.DUPLICATED, 'The asset already exists.');
    }
    secrets.setItem(key, JSON.stringify([...secret]));
  },

  async query(query: AssetMap): Promise<AssetMap[]> {
    const secret = new Uint8Array(JSON.parse(secrets.getItem(existingKey(query)) as string));
    const found: AssetMap = new Map([[Tag.ALIAS, bytesAt(query, 'ALIAS')]]);
    // As on the device, the secret comes only when it is asked for.
    return [query.get(Tag.RETURN_TYPE) === ReturnType.ALL ? found.set(Tag.SECRET, secret) : found];
  },

  async remove(query: AssetMap): Promise<void> {
    secrets.removeItem(existingKey(query));
  },
});
