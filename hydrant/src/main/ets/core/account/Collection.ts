import { Writer } from '../edits/make/Writer';
import type { Action, CollectionOptions, WriteOptions } from '../edits/options';
import type { WriteResult } from '../edits/status/types';
import type { ModelClass } from '../model/index';
import { copyOf } from '../model/internal';
import { type Account, layersOf } from './Account';
import { type AccountSource, type CurrentAccount, currentAccountOf } from './CurrentAccount';
import { inClassNames } from './fieldNames';

/**
 * Writes the records at one path: POST to `path`, PUT and DELETE to `path/id`, or as `routes` says. A write shows at
 * once, is stored, and is sent in its turn. It holds no state, so make one wherever it is needed.
 */
export class Collection<T extends object> {
  /** The option `wait`, if it was given. */
  private readonly wait: number | undefined;
  private readonly current: CurrentAccount;
  private readonly wrappers: (string | undefined)[];
  private readonly writerFor: (account: Account) => Writer;

  /** @param account With a `UserSession`, each write is that of the user who is signed in when it is made. */
  constructor(account: AccountSource, path: string, Model: ModelClass<T>, options: CollectionOptions = {}) {
    this.current = currentAccountOf(account);
    this.wait = options.wait;
    this.wrappers = [options.bodyKey, options.batchKey];
    let last: { account: Account; writer: Writer } | undefined;
    this.writerFor = (open) => {
      if (last?.account === open) return last.writer;
      last = { account: open, writer: new Writer(layersOf(open).outbox, path, Model, options) };
      return last.writer;
    };
    // Not only at the first write: a faulty class fails early, and waiting edits may need the routes' functions.
    if (this.current.account !== undefined) this.writerFor(this.current.account);
    else void this.current.whenOpen().then(this.writerFor);
  }

  /** A copy for a form to edit and pass to `update`. It remembers its version, so a colleague's change is noticed. */
  draft(model: T): T {
    const { account } = this.current;
    const draft = account === undefined ? copyOf(model) : this.writerFor(account).draft(model) as T;
    this.current.owners.markDraft(draft, model);
    return draft;
  }

  /** Gives `model` an id if it has none, and makes it the live instance. After a refusal, mend it and call again. */
  create(model: T, options?: WriteOptions): Promise<WriteResult> {
    return this.withWriter(model, (writer) => {
      writer.giveId(model);
      return writer.write(model, { action: 'create' }, options);
    });
  }

  /** Saves the fields that were changed in `model`, which is the live instance or a draft. */
  update(model: T, options?: WriteOptions): Promise<WriteResult> {
    return this.withWriter(model, (writer) => writer.write(model, { action: 'update' }, options));
  }

  delete(model: T, options?: WriteOptions): Promise<WriteResult> {
    return this.withWriter(model, (writer) => writer.write(model, { action: 'delete' }, options));
  }

  /** Any other request about a record, such as starring it. Changed fields of `model` show, but are not sent. */
  perform(model: T, action: Action, options?: WriteOptions): Promise<WriteResult> {
    return this.withWriter(model, (writer) => writer.write(model, { action: 'perform', request: action }, options));
  }

  /**
   * Puts bytes at `path/id/part`, where a bytes query shows them at once. Fields that were changed in `model` are not
   * sent, but show until the server answers with the record. Leave the bytes as they are afterwards.
   */
  putBytes(
    model: T, part: string, bytes: Uint8Array, contentType: string, options?: WriteOptions,
  ): Promise<WriteResult> {
    const intent = { action: 'putBytes', part, bytes, contentType } as const;
    return this.withWriter(model, (writer) => writer.write(model, intent, options));
  }

  /** The opposite of `putBytes`. */
  deleteBytes(model: T, part: string, options?: WriteOptions): Promise<WriteResult> {
    return this.withWriter(model, (writer) => writer.write(model, { action: 'deleteBytes', part }, options));
  }

  /** At once if there is an account, since a write shows before its call returns. */
  private withWriter(model: T, write: (writer: Writer) => Promise<WriteResult>): Promise<WriteResult> {
    const { account, owners } = this.current;
    if (owners.isStrangers(model)) return Promise.reject(new Error('This model was read by another user, who has signed out'));
    const writeTo = (open: Account): Promise<WriteResult> => write(this.writerFor(open));
    const written = account === undefined ? this.current.whenOpen().then(writeTo) : writeTo(account);
    return written.then((result) => {
      // Without a problem, the errors are those of the model's own rules.
      return result.problem ? { ...result, details: inClassNames(model, result.details, this.wrappers) } : result;
    });
  }
}
