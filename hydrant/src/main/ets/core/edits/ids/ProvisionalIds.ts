import { encodeText } from '../../http/url';
import { textOf } from '../../json/numbers';
import { type Dict, isPlain, put } from '../../json/values';
import type { Edit } from '../Edit';
import { recordToSend } from '../requests/outgoing';

/** Far above any time in milliseconds or microseconds, and below 2^53, so that no other number is taken for an id. */
export const FIRST_PROVISIONAL_NUMBER = 8e15;

/** An id this long is nothing else, wherever it stands. */
const UNMISTAKABLE = 16;
const WORD = /[\w-]{16,}/g;
const UUID_OR_NUMBER = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d{16,}/gi;
const ID_KEY = /(^|[_-])ids?$|I[dD]s?$/;
/** Any other record may have this id. */
const SMALL_NUMBER = /^\d{1,12}$/;

/** Gives what is to stand for an id, or `undefined` to leave it. */
type Visit = (id: string) => unknown;

function visitText(text: string, visit: Visit, encode: (id: string) => string): string {
  const swap = (word: string): string => {
    const id = visit(word);
    return id === undefined ? word : encode(textOf(id));
  };
  return text.length < UNMISTAKABLE ? text : text.replace(WORD, swap).replace(UUID_OR_NUMBER, swap);
}

/**
 * A copy of `json`, after `visit` has seen all in it that may be an id. A short id counts only under a key such as
 * `parentId`.
 */
function visitIds(json: unknown, visit: Visit, key = ''): unknown {
  if (Array.isArray(json)) return json.map((item) => visitIds(item, visit, key));
  if (isPlain(json)) {
    const copy: Dict = {};
    Object.keys(json).forEach((each) => put(copy, visitText(each, visit, String), visitIds(json[each], visit, each)));
    return copy;
  }
  if (typeof json !== 'string' && typeof json !== 'bigint' && !Number.isInteger(json)) return json;
  const text = textOf(json);
  const id = text.length >= UNMISTAKABLE || (ID_KEY.test(key) && !SMALL_NUMBER.test(text)) ? visit(text) : undefined;
  if (typeof json !== 'string') return id ?? json;
  return id === undefined ? visitText(json, visit, json.startsWith('/') ? encodeText : String) : textOf(id);
}

/** Every text in `json` that may be an id. */
export function idsIn(json: unknown): Set<string> {
  const found = new Set<string>();
  visitIds(json, (id) => void found.add(id));
  return found;
}

/** The ids that stand in for those that a server will make. They are found by value, in any field, text or path. */
export class ProvisionalIds {
  private readonly open = new Set<string>();
  private readonly named = new Map<string, unknown>();
  /** The paths of records that had a provisional id, and their paths with the server's. */
  private readonly moves = new Map<string, string>();

  add(id: string): void {
    if (SMALL_NUMBER.test(id)) return;
    this.open.add(id);
    this.named.delete(id);
  }

  name(id: string, real: unknown, oldPath: string, path: string): void {
    if (oldPath !== path) this.moves.set(oldPath, path);
    if (this.open.delete(id)) this.named.set(id, real);
  }

  /** Those in `json` for which the server's is not known. */
  openIn(json: unknown): string[] {
    return this.open.size === 0 ? [] : [...idsIn(json)].filter((id) => this.open.has(id));
  }

  /** `json`, with the server's ids where they are known. */
  resolve<T>(json: T): T {
    return this.named.size === 0 ? json : (visitIds(json, (id) => this.named.get(id)) as T);
  }

  /** The same for a path, in which a short id is known by its place. */
  resolvePath(path: string): string {
    if (this.moves.size === 0) return path;
    const bare = path.split('?', 1)[0];
    const step = (head: string, next: string): string => this.moves.get(`${head}/${next}`) ?? `${head}/${next}`;
    const moved = bare.split('/').reduce(step);
    return this.resolve(moved + path.slice(bare.length));
  }

  /** Puts the server's ids into all parts of an edit. */
  resolveEdit(edit: Edit): void {
    const { backend, needs } = edit;
    const inPath = <T extends { path: string }>(part: T): T => {
      return { ...this.resolve(part), path: this.resolvePath(part.path) };
    };
    const { made } = edit.request;
    if (made !== undefined) made.hasNewId ||= [...idsIn(made.inputs)].some((id) => this.named.has(id));
    edit.request = inPath(edit.request);
    backend.create &&= inPath(backend.create);
    backend.read &&= inPath(backend.read);
    backend.parent &&= this.resolvePath(backend.parent);
    backend.lists = backend.lists.map((list) => ({ ...inPath(list), page: list.page && inPath(list.page) }));
    edit.precondition = this.resolve(edit.precondition);
    [edit.base, edit.changes, edit.before, edit.seen] = this.resolve([edit.base, edit.changes, edit.before, edit.seen]);
    edit.invalidates = edit.invalidates.map((path) => this.resolvePath(path));
    edit.needs = needs.filter((id) => !this.named.has(id));
    if (edit.hold?.awaitsId) edit.hold = undefined;
  }
}

/** All that an edit sends, as JSON. */
export function contentOf(edit: Edit): unknown {
  const { request, action, precondition } = edit;
  const record = action === 'create' || action === 'update' ? recordToSend(edit) : undefined;
  return [request.path, precondition, request.json, request.made?.inputs, record];
}
