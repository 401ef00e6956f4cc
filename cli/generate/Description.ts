// A description with its references followed, in which every part still knows its name and its place.
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readFile, readUrl } from './read';

/** A part of a description. Real ones break the specification freely, so nothing is known of its members. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Node = Record<string, any>;

export interface ReadOptions {
  charset?: string;
  remoteRefs?: boolean;
}

const SCHEMA_LISTS = ['schemas', 'definitions', '$defs'];
/** Beside a reference, these say something of this use of the schema. Others, such as `originalRef`, do not. */
const SIBLINGS = (
  'description title nullable readOnly writeOnly properties required default ' +
  'minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern minItems maxItems'
).split(' ');
/** These would make another type of it, and are only noted. */
const RETYPING_SIBLINGS = ['enum', 'const', 'items', 'oneOf', 'anyOf', 'allOf'];
const NOT_SCHEMAS = ['parameters', 'responses', 'requestBodies', 'examples', 'headers', 'pathItems', 'paths'];

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The parts in a list or a table, or none for anything else. */
export function nodesOf(value: unknown): [string, Node][] {
  return typeof value === 'object' && value !== null ? Object.entries(value).filter(([, each]) => isNode(each)) : [];
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value.trim() : typeof value === 'number' ? String(value) : '';
}

/** Many tools put numbers in quotes. */
export function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : undefined;
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const escapeStep = (step: string): string => step.replaceAll('~', '~0').replaceAll('/', '~1');

interface File {
  url: URL;
  root: unknown;
  /** How a place names it. */
  label: string;
}

export class Description {
  /** What could not be expressed, each with its place. */
  readonly notes = new Set<string>();
  /** Of the schemas that have one. */
  readonly names = new Map<Node, string>();
  private readonly places = new Map<object, string>();
  /** What each reference leads to, which may be another reference. */
  private readonly targets = new Map<Node, Node>();
  private readonly files = new Map<string, File | Error>();
  /** Why a reference was given up. It is noted only if the output needs it. */
  private readonly broken = new Map<Node, string>();

  private constructor(
    readonly root: Node,
    private readonly options: ReadOptions,
  ) {}

  static async link(root: Node, path: string, options: ReadOptions): Promise<Description> {
    const description = new Description(root, options);
    const url = pathToFileURL(path);
    description.files.set(url.href, { url, root, label: '' });
    const mends: (() => void)[] = [];
    // Looking at one file adds those that it refers to.
    for (const file of description.files.values()) {
      if (file instanceof Error) continue;
      for (const reference of description.survey(file)) mends.push(await description.mend(reference, file));
    }
    mends.forEach((mend) => mend());
    description.resolve();
    return description;
  }

  placeOf(node: Node): string {
    return this.places.get(node) ?? '#';
  }

  /** For a schema that was put together from `source`. */
  derive(node: Node, source: Node): Node {
    this.places.set(node, this.placeOf(source));
    return node;
  }

  note(node: Node, text: string): void {
    this.notes.add(`${this.placeOf(node)}: ${text}`);
  }

  /** Whether the node was a reference that leads nowhere, which is then noted. */
  isBroken(node: Node): boolean {
    const reason = this.broken.get(node);
    if (reason !== undefined) this.note(node, reason);
    return reason !== undefined;
  }

  /** Puts its target in the place of each reference. */
  private resolve(): void {
    for (const holder of this.places.keys()) {
      for (const [key, child] of Object.entries(holder)) {
        if (this.targets.has(child)) (holder as Node)[key] = this.endOf(child);
      }
    }
  }

  private endOf(reference: Node): Node {
    const passed = new Set([reference]);
    for (const each of passed) {
      const target = this.targets.get(each);
      if (target === undefined) return each;
      passed.add(target);
    }
    this.broken.set(reference, 'its references go round in a circle, and lead to nothing');
    return reference;
  }

  /** Records the place of each part and the name of each schema, and returns the references. */
  private survey(file: File): Node[] {
    const references: Node[] = [];
    const waiting: [unknown, string, string][] = [[file.root, `${file.label}#`, '']];
    for (const [node, place, key] of waiting) {
      if (typeof node !== 'object' || node === null || this.places.has(node)) continue;
      this.places.set(node, place);
      if (typeof (node as Node).$ref === 'string') references.push(node);
      for (const [name, child] of Object.entries(node)) {
        if (typeof child !== 'object') continue;
        if (SCHEMA_LISTS.includes(key) && isNode(child)) this.names.set(child, name);
        waiting.push([child, `${place}/${escapeStep(name)}`, name]);
      }
    }
    return references;
  }

  /**
   * Exported descriptions are full of bad references, and one must not stop the rest. So each is either pointed at
   * its target or taken out. The change waits until all have been looked up.
   */
  private async mend(reference: Node, from: File): Promise<() => void> {
    const written: string = reference.$ref;
    try {
      const [address, ...fragments] = written.split('#');
      // Springfox leaves out "#/definitions/" at times.
      const isBareName = fragments.length === 0 && Object.hasOwn(this.root.definitions ?? {}, written);
      const file = address === '' || isBareName ? from : await this.open(new URL(address, from.url), from);
      const { steps, target } = find(file.root, isBareName ? `/definitions/${written}` : fragments.join('#'));
      if (target === reference) throw new Error('it refers to itself');
      if (steps.length === 0 && isNode(target)) {
        this.names.set(target, decoded(basename(file.url.pathname)).replace(/\.\w+$/, ''));
      }
      const isSchema =
        !NOT_SCHEMAS.includes(steps.at(-2) ?? '') && !['in', 'content', 'responses'].some((key) => key in target);
      return () => {
        const kept = Object.entries(reference).filter(([key]) => isSchema && SIBLINGS.includes(key));
        const lost = RETYPING_SIBLINGS.filter((key) => key in reference);
        if (lost.length > 0) this.note(reference, `beside a $ref, ${lost.join(' and ')} is left out`);
        Object.keys(reference).forEach((key) => delete reference[key]);
        if (kept.length === 0) return void this.targets.set(reference, target);
        // A copy of the schema with these words on top would become a second class.
        const allOf = [target];
        Object.assign(reference, Object.fromEntries(kept), { allOf });
        this.places.set(allOf, this.placeOf(reference));
      };
    } catch (error) {
      this.broken.set(reference, `${JSON.stringify(written)} was not followed: ${(error as Error).message}`);
      return () => delete reference.$ref;
    }
  }

  private async open(url: URL, from: File): Promise<File> {
    const isRemote = url.protocol !== 'file:' || url.host !== '';
    if (isRemote && !this.options.remoteRefs) throw new Error('it is remote, and --remote-refs was not given');
    if (!isRemote && from.url.protocol !== 'file:') throw new Error('a remote file may not refer to a local one');
    if (!this.files.has(url.href)) {
      try {
        const { charset } = this.options;
        const { value } =
          url.protocol === 'file:' ? readFile(fileURLToPath(url), charset) : await readUrl(url, charset);
        const label = isRemote ? url.href : decoded(basename(url.pathname));
        this.files.set(url.href, { url, root: value, label });
      } catch (error) {
        // Without the path of this machine, which would make the output differ from one to the next.
        const { message } = error as Error;
        this.files.set(url.href, new Error(isRemote ? message : message.slice(fileURLToPath(url).length + 2)));
      }
    }
    const file = this.files.get(url.href)!;
    if (file instanceof Error) throw file;
    return file;
  }
}

/** Follows a JSON pointer, whose steps may or may not be percent-encoded, and whose last may hold bare slashes. */
function find(root: unknown, pointer: string): { steps: string[]; target: Node } {
  const written = pointer.split('/').slice(1);
  if (pointer !== '' && written.length === 0) throw new Error('anchors are not supported');
  const steps: string[] = [];
  let target = root as Node;
  while (written.length > 0) {
    const has = (key: string): boolean => typeof target === 'object' && target !== null && Object.hasOwn(target, key);
    const spellings = (text: string): string[] =>
      [decoded(text), text].map((each) => each.replaceAll('~1', '/').replaceAll('~0', '~'));
    const whole = spellings(written.join('/')).find(has);
    const step = whole ?? spellings(written[0]).find(has);
    if (step === undefined) throw new Error('nothing is there');
    written.splice(0, whole === undefined ? 1 : written.length);
    steps.push(step);
    target = target[step];
  }
  if (!isNode(target)) throw new Error('nothing is there');
  return { steps, target };
}
