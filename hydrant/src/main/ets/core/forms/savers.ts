// The two ways in which a form saves.
import type { Collection } from '../account/Collection';
import { inClassNames } from '../account/fieldNames';
import type { EditProblem, WriteResult } from '../edits/index';
import type { ApiError } from '../http/index';
import { type Dict, isPlain } from '../json/values';
import { validate, type ValidationDetail } from '../model/index';
import { copyOf, fieldsOf, infoOfModel, validateEdit } from '../model/internal';
import { runCall } from './calls';

/** Gives the result of a client's call, a `WriteResult` or anything else. It fails by throwing, too. */
export type SaveFunction<T> = (draft: T) => Promise<Object | null | void>;

/** Longer than a write's own wait: a page closes once its form is saved, and could not show a later refusal. */
const WAIT_FOR_SERVER = 15_000;

export interface Failure {
  reason: string;
  /** Under the names of the class. */
  details: ValidationDetail[];
  error?: ApiError;
  problem?: EditProblem;
}

export interface Saver<T> {
  /** What is being edited. A saver replaces it when it has become a record. */
  readonly model: T;
  makeDraft(): T;
  /** @param changed The names of the fields that the user has changed. */
  check(draft: T, changed: string[]): ValidationDetail[];
  /** Resolves to `undefined` when the draft is saved. Never rejects. */
  save(draft: T, changed: string[]): Promise<Failure | undefined>;
}

function isWriteResult(value: unknown): value is WriteResult {
  return isPlain(value) && typeof value['state'] === 'string' && Array.isArray(value['details']);
}

async function attempt(draft: object, save: () => unknown): Promise<Failure | undefined> {
  const { value, error } = await runCall(save);
  if (error) return { reason: error.reason, details: inClassNames(draft, error.details), error };
  // One that is waiting is stored, and will be sent.
  if (!isWriteResult(value) || value.state === 'saved' || value.state === 'waiting') return undefined;
  return { reason: value.reason, details: value.details, problem: value.problem };
}

export class FunctionSaver<T extends object> implements Saver<T> {
  constructor(readonly model: T, private readonly saveWith: SaveFunction<T>) {}

  makeDraft(): T {
    return copyOf(this.model);
  }

  check(draft: T): ValidationDetail[] {
    return validate(draft);
  }

  save(draft: T): Promise<Failure | undefined> {
    return attempt(draft, () => this.saveWith(draft));
  }
}

export class CollectionSaver<T extends object> implements Saver<T> {
  private readonly idField: string;
  /** A create that failed and is still in the outbox. The next try must be the same record. */
  private held: T | undefined;

  constructor(public model: T, private readonly collection: Collection<T>) {
    const { id, name } = infoOfModel(model);
    if (id === undefined) throw new TypeError(`${name} needs an @Id() field to be written`);
    this.idField = id.property;
  }

  private get isNew(): boolean {
    return !this.idOf(this.model);
  }

  makeDraft(): T {
    return this.isNew ? copyOf(this.model) : this.collection.draft(this.model);
  }

  check(draft: T, changed: string[]): ValidationDetail[] {
    if (!this.isNew) return validateEdit(draft, keysOf(draft, changed));
    // The collection makes an id that the user has not given.
    return validate(draft).filter(({ property }) => property !== this.idField || this.idOf(draft));
  }

  async save(draft: T, changed: string[]): Promise<Failure | undefined> {
    const { collection } = this;
    const options = { wait: collection['wait'] ?? WAIT_FOR_SERVER };
    if (!this.isNew) {
      return withdrawn(await attempt(draft, () => collection.update(draft, options)), 'update', keysOf(draft, changed));
    }
    // A copy becomes the live model, so that further typing changes no other page.
    const record = copyOf(draft);
    const heldId = this.held && this.idOf(this.held);
    if (heldId && !this.idOf(record)) (record as Dict)[this.idField] = heldId;
    const live = heldId && this.idOf(record) === heldId ? this.held as T : record;
    const failure = await withdrawn(await attempt(draft, () => collection.create(record, options)), 'create', []);
    this.held = failure?.problem ? live : undefined;
    if (failure === undefined) this.model = live;
    return failure;
  }

  private idOf(model: T): unknown {
    return (model as Dict)[this.idField];
  }
}

function keysOf(draft: object, properties: string[]): string[] {
  return fieldsOf(draft).filter(({ property }) => properties.includes(property)).map(({ key }) => key);
}

/**
 * Takes a refused edit out of the outbox when the draft holds all of it, so that a user who gives up leaves nothing
 * behind. Any other problem stays for the user to settle.
 */
async function withdrawn(failure: Failure | undefined, action: string, keys: string[]): Promise<Failure | undefined> {
  const problem = failure?.problem;
  if (failure === undefined || problem?.kind !== 'refused' || problem.action !== action) return failure;
  if (problem.unconfirmed || problem.dependents > 0) return failure;
  if (problem.differences.some(({ field }) => !keys.includes(field))) return failure;
  const { error } = await runCall(() => problem.discard());
  return error ? failure : { ...failure, problem: undefined };
}
