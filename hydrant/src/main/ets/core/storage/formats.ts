// How values are laid out in a file. Each stored name is text, since property obfuscation renames fields from one build
// to the next, and a file must outlive that.
import { type Dict, isPlain } from '../json/values';

export interface Format<T> {
  write(value: T): unknown;
  /** Throws for what `write` would not have given. */
  read(json: unknown): T;
}

export function checked<T>(fits: (json: unknown) => boolean): Format<T> {
  const read = (json: unknown): T => {
    if (!fits(json)) throw new Error('A stored value is not what it should be');
    return json as T;
  };
  return { write: (value) => value, read };
}

export const ANY = checked<never>(() => true);
export const TEXT = checked<string>((json) => typeof json === 'string');
export const NUMBER = checked<number>((json) => typeof json === 'number');
export const OBJECT = checked<Dict>(isPlain);
export const FLAG: Format<boolean> = { write: (value) => value || undefined, read: (json) => json === true };

export function optional<T>({ write, read }: Format<T>): Format<T | undefined> {
  return {
    write: (value) => (value === undefined ? undefined : write(value)),
    read: (json) => (json === undefined || json === null ? undefined : read(json)),
  };
}

/** A missing list is an empty one. */
export function listOf<T>({ write, read }: Format<T>): Format<T[]> {
  const array = checked<unknown[]>(Array.isArray);
  return { write: (items) => items.map(write), read: (json) => array.read(json ?? []).map(read) };
}

export const TEXTS = listOf(TEXT);
export const SOME_TEXT = optional(TEXT);

/** An object, of which each stored field is given with its name in the file, and its format unless it is any JSON. */
export function shape<T>(fields: { [Key in keyof T]?: string | [string, Format<T[Key]>] }): Format<T> {
  const given = Object.entries(fields) as [string, string | [string, Format<unknown>]][];
  const all = given.map(([key, field]) => {
    const [name, format] = typeof field === 'string' ? [field, ANY as Format<unknown>] : field;
    return { key, name, format };
  });
  const objectOf = (pairs: unknown[][]): Dict => Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
  return {
    write: (value) => objectOf(all.map(({ key, name, format }) => [name, format.write((value as Dict)[key])])),
    read: (json) => objectOf(all.map(({ key, name, format }) => [key, format.read(OBJECT.read(json)[name])])) as T,
  };
}
