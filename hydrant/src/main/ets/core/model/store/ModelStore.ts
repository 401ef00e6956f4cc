import { type Dict, isObject, isPlain, own } from '../../json/values';
import { ModelReader } from '../read/ModelReader';
import type { Pace } from '../read/Pace';
import { finish, type Reading } from '../read/Tracker';
import type { Field } from '../schema/Field';
import { type Schema, schemaOf, schemaOfModel } from '../schema/Schema';
import { objectFrom, toPlain } from '../toPlain';
import type { HydrateOptions, ModelClass } from '../types';
import { ValidationError } from '../ValidationError';
import { EntityIndex, idText } from './EntityIndex';
import { MergeQueue } from './MergeQueue';
import { OVERWRITE, Patcher } from './Patcher';
import { settleWrite } from './settleWrite';
import { Entity, type Snapshot } from './Snapshot';
import { Transaction } from './Transaction';
import { capture, jsonOf } from './values';

function schemaOfInstance(model: Object): Schema {
  if (!isObject(model) || isPlain(model)) {
    throw new TypeError('Expected an instance of a model class');
  }
  return schemaOfModel(model);
}

/** Keeps one live instance for each class and `@Id()`, and updates it in place. */
export class ModelStore {
  private index = new EntityIndex();
  private readonly queue = new MergeQueue();
  private readonly options: HydrateOptions;

  /** @param options Apply to everything that the store reads. */
  constructor(options?: HydrateOptions) {
    this.options = { ...options };
  }

  /**
   * Takes in a response and gives its live model. Only the fields whose server value changed are written.
   *
   * Throws a `ValidationError` for bad JSON, and then nothing has changed.
   */
  merge<T>(Model: ModelClass<T>, plain: Object | null): T {
    this.queue.drain();
    return finish(this.apply(Model, plain, false)) as T;
  }

  /** As `merge`, for a JSON array. The array is new; the models in it are the live ones. */
  mergeList<T>(Model: ModelClass<T>, plain: Object | null): T[] {
    this.queue.drain();
    return finish(this.apply(Model, plain, true)) as T[];
  }

  /** As `merge`, in short slices between which the UI runs. Leave `plain` as it is until the promise settles. */
  mergeAsync<T>(Model: ModelClass<T>, plain: Object | null): Promise<T> {
    return this.queue.add(this.apply(Model, plain, false, this.queue.pace)) as Promise<T>;
  }

  /** As `mergeList`, in short slices between which the UI runs. Leave `plain` as it is until the promise settles. */
  mergeListAsync<T>(Model: ModelClass<T>, plain: Object | null): Promise<T[]> {
    return this.queue.add(this.apply(Model, plain, true, this.queue.pace)) as Promise<T[]>;
  }

  /** The live model with this id, if anything still holds it. */
  get<T>(Model: ModelClass<T>, id: string | number | bigint): T | undefined {
    const schema = schemaOf(Model as ModelClass<object>);
    return this.index.find(schema, idText(schema, id))?.model as T | undefined;
  }

  /** A copy of all that the server has said about a model, as JSON. `null` if it has said nothing. */
  serverValue(model: Object): Object | null {
    const entity = this.index.entityOf(model);
    return entity?.state === undefined ? null : (jsonOf(entity) as Object);
  }

  /** Takes in a model that the app made, so that responses with its id update this very instance. */
  add(model: Object): void {
    this.queue.drain();
    const schema = schemaOfInstance(model);
    if (schema.id === undefined) {
      throw new TypeError(`${schema.name} needs an @Id() field to be kept in a store`);
    }
    if (this.index.entityOf(model) !== undefined) {
      return;
    }
    const entity = new Entity(schema, idText(schema, own(toPlain(model) as Dict, schema.id.key)));
    // A model whose id is still the default is waiting for the server to give it one.
    if (Object.is((model as Dict)[schema.id.slot], schema.defaultOf(schema.id))) {
      entity.id = '';
    }
    if (this.index.find(schema, entity.id) !== undefined) {
      throw new Error(`The store already has a ${schema.name} with the id ${entity.id}`);
    }
    entity.model = model as Dict;
    this.index.add(entity);
  }

  /**
   * Writes some keys of JSON into a model as a local edit, which `revert` undoes and a poll leaves alone.
   *
   * Throws a `ValidationError` for bad JSON, and then nothing has changed.
   */
  edit(model: Object, plain: Object | null): void {
    this.queue.drain();
    const root = this.index.entityOf(model) ?? new Entity(schemaOfInstance(model), '');
    root.model = model as Dict;
    finish(this.apply(root.schema.Model, plain, false, undefined, new Transaction(this.index, root, true)));
  }

  /**
   * Records that the server accepted a write. Each key of `sent` takes the server's value, even if that is the value
   * that it had before, unless the user has edited it again since. The reply may give the model a new id.
   * Throws a `ValidationError` for a bad reply, and then nothing has changed.
   *
   * @param sent The keys that were sent, as `toPlain` gave them.
   * @param reply The server's version of the model, or `null` if it sent none.
   */
  confirm(model: Object, sent: Object, reply: Object | null): void {
    this.queue.drain();
    const entity = this.entityOf(model);
    if (!isPlain(sent)) {
      throw new TypeError('confirm takes what was sent as a plain object, as toPlain gives it');
    }
    const live = model as Dict;
    const { Model, keys, id } = entity.schema;
    const sentJson = objectFrom(Object.entries(sent).filter(([key]) => keys.has(key) || key in live));
    const before = { typedJson: toPlain(live) as Dict, typed: capture(live, this.index) };
    const sentValues = this.preview(entity, sentJson);
    const { key } = id as Field;
    const accepted = isPlain(reply ?? {}) ? { [key]: before.typedJson[key], ...sentJson, ...reply } : reply;
    finish(this.apply(Model, accepted, false, undefined, new Transaction(this.index, entity)));
    settleWrite(this.index, { model: live, sentJson, sent: sentValues, ...before, server: entity.state as Snapshot });
  }

  /** Undoes the local edits of a model and of the models without an id inside it. Other entities keep theirs. */
  revert(model: Object): void {
    this.queue.drain();
    const { state } = this.entityOf(model);
    if (state !== undefined) {
      new Patcher(this.index).model(model as Dict, OVERWRITE, state);
    }
  }

  /** Forgets everything, as on signing out. Models that the app holds are no longer updated; async merges reject. */
  clear(): void {
    this.queue.cancel(new Error('The store was cleared before the merge finished'));
    this.index = new EntityIndex();
  }

  private entityOf(model: Object): Entity {
    const entity = this.index.entityOf(model);
    if (entity === undefined) {
      const { name, id } = schemaOfInstance(model);
      throw new Error(id ? `This ${name} is not in the store` : `${name} has no @Id(); pass the model that holds it`);
    }
    return entity;
  }

  /** What `edit` would make of a model, if the edit is valid. */
  private preview(entity: Entity, plain: Dict): Snapshot | undefined {
    const transaction = new Transaction(this.index, entity, true);
    try {
      finish(new ModelReader(this.options, transaction).read(entity.schema.Model, plain, false));
      return entity.pending;
    } catch (error) {
      if (error instanceof ValidationError) {
        return undefined;
      }
      throw error;
    } finally {
      transaction.abandon();
    }
  }

  private *apply(Model: unknown, plain: unknown, many: boolean, pace?: Pace, given?: Transaction): Reading<unknown> {
    const transaction = given ?? new Transaction(this.index);
    try {
      const reader = new ModelReader(this.options, transaction, pace);
      const result = yield* reader.read(Model as ModelClass<object>, plain, many);
      yield* transaction.commit(pace);
      return result;
    } finally {
      transaction.abandon();
    }
  }
}
