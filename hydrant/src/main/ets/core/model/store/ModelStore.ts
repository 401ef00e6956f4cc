import { type Dict, isObject, isPlain, own } from '../../json/values';
import type { Sliced } from '../../slices';
import { detailOf } from '../Faults';
import { replyType } from '../hydrate';
import { planOf, planOfModel } from '../plan/Plan';
import type { Field, Plan } from '../plan/types';
import { Rows } from '../read/rows';
import { toPlain } from '../toPlain';
import type { HydrateOptions, MergeOptions, ModelClass } from '../types';
import { ValidationError } from '../ValidationError';
import { differenceOf } from './difference';
import { Entity, jsonOf } from './Entity';
import { EntityIndex, idFrom } from './EntityIndex';
import { LocalEdit, Recall } from './localWrites';
import { MergeQueue } from './MergeQueue';
import type { Pace } from './Pace';
import { fieldsOfBoth, OVERWRITE, Patcher } from './Patcher';
import { settleWrite } from './settleWrite';
import { SlicedTransaction } from './SlicedTransaction';
import { Table } from './Table';
import { Transaction } from './Transaction';

function planOfInstance(model: Object): Plan {
  if (!isObject(model) || isPlain(model)) {
    throw new TypeError('Expected an instance of a model class');
  }
  return planOfModel(model);
}

/** A record that is in no table yet. */
function looseEntity(model: Object): Entity {
  const plan = planOfInstance(model);
  return new Entity(plan, model as Dict, { Model: plan.Model, plan }, new Table(undefined), undefined);
}

/** Reads JSON that is about one entity, whatever id it gives. Throws a `ValidationError`, and then undoes it. */
function readInto(transaction: Transaction, entity: Entity, json: unknown): void {
  transaction.root = entity;
  try {
    transaction.read(replyType(entity.plan.Model, false), json);
    if (transaction.faults.length > 0) {
      throw new ValidationError(transaction.faults.map(detailOf));
    }
  } catch (error) {
    transaction.abandon();
    throw error;
  }
}

const revisions = new WeakMap<ModelStore, number>();

/** Goes up whenever the store changes a model that it already had, or a model loses or changes its id. */
export function revisionOf(store: ModelStore): number {
  return revisions.get(store) ?? 0;
}

/** Keeps one live instance for each class and `@Id()`, and updates it in place. */
export class ModelStore {
  private readonly revise = (): void => void revisions.set(this, revisionOf(this) + 1);
  private index = new EntityIndex(this.revise);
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
  merge<T>(Model: ModelClass<T>, plain: Object | null, options?: MergeOptions): T {
    return this.queue.now(this.apply(Model, false, plain, options)) as T;
  }

  /** As `merge`, for a JSON array. The array is new; the models in it are the live ones. */
  mergeList<T>(Model: ModelClass<T>, plain: Object | null, options?: MergeOptions): T[] {
    return this.queue.now(this.apply(Model, true, plain, options)) as T[];
  }

  /** As `merge`, in short slices between which the UI runs. Leave `plain` as it is until the promise settles. */
  mergeAsync<T>(Model: ModelClass<T>, plain: Object | null, options?: MergeOptions): Promise<T> {
    return this.queue.add(this.apply(Model, false, plain, options, this.queue.pace)) as Promise<T>;
  }

  /** As `mergeList`, in short slices between which the UI runs. Leave `plain` as it is until the promise settles. */
  mergeListAsync<T>(Model: ModelClass<T>, plain: Object | null, options?: MergeOptions): Promise<T[]> {
    return this.queue.add(this.apply(Model, true, plain, options, this.queue.pace)) as Promise<T[]>;
  }

  /** As `merge`, for JSON that is about this very model of the store, whatever its scope. */
  mergeInto(model: Object, plain: Object | null, options?: MergeOptions): void {
    this.queue.drain();
    const entity = this.entityOf(model);
    const transaction = new Transaction(this.index, this.options, options ?? {});
    readInto(transaction, entity, plain);
    this.followId(entity);
    transaction.commit();
  }

  /** The live model with this id, if anything still holds it. */
  get<T>(Model: ModelClass<T>, id: string | number | bigint, scope?: string): T | undefined {
    const plan = planOf(Model as ModelClass<object>);
    const entity = plan.id && this.index.tableFor(plan, scope).get(idFrom(plan, id));
    return entity?.status === 'live' && entity.model instanceof plan.Model ? (entity.model as T) : undefined;
  }

  /** The scope that a model with a scoped id was merged under. There is none for one inside another entity. */
  scopeOf(model: Object): string | undefined {
    return this.index.byModel.get(model)?.table.scopeName;
  }

  /** Moves a model with a scoped id to another scope, as when the path of its list has changed. */
  rescope(model: Object, scope: string): void {
    this.queue.drain();
    const entity = this.entityOf(model);
    this.index.move(entity, this.index.tableFor(entity.plan, scope), entity.id);
  }

  /** A copy of all that the server has said about a model, as JSON. `null` if it has said nothing. */
  serverValue(model: Object): Object | null {
    const entity = isObject(model) ? this.index.byModel.get(model) : undefined;
    return entity?.json === undefined ? null : (jsonOf(entity) as Object);
  }

  /** Takes in a model that the app made, so that responses with its id update this very instance. */
  add(model: Object, scope?: string): void {
    this.queue.drain();
    const entity = looseEntity(model);
    const { plan } = entity;
    if (plan.id === undefined) {
      throw new TypeError(`${plan.name} needs an @Id() field to be kept in a store`);
    }
    if (this.index.byModel.get(model) !== undefined) {
      return;
    }
    // A model whose id is still the default is waiting for the server to give it one.
    const waiting = Object.is((model as Dict)[plan.id.slot], plan.sample.defaultOf(plan.id.property));
    const id = waiting ? undefined : idFrom(plan, own(toPlain(model) as Dict, plan.id.key));
    const table = this.index.tableFor(plan, scope);
    if (table.get(id) !== undefined) {
      throw new Error(`The store already has a ${plan.name} with the id ${id}`);
    }
    this.index.move(entity, table, id);
    this.index.byModel.set(model, entity);
  }

  /**
   * Writes some keys of JSON into a model as a local edit, which `revert` undoes and a poll leaves alone.
   *
   * Throws a `ValidationError` for bad JSON, and then nothing has changed.
   */
  edit(model: Object, plain: Object | null): void {
    this.queue.drain();
    const loose = looseEntity(model);
    const edit = new LocalEdit(this.index, this.options, {});
    readInto(edit, this.index.byModel.get(model) ?? loose, plain);
    edit.commit();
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
    const { plan, model: live, json: before } = entity;
    const isField = ([key]: [string, unknown]): boolean => plan.fieldFor(key)?.declared === true || key in live;
    const sentFields = Object.fromEntries(Object.entries(sent).filter(isField));
    const typed = toPlain(live) as Dict;
    const respelt = this.respell(entity, sentFields);
    const { key } = plan.id as Field;
    const transaction = new Transaction(this.index, this.options, {});
    readInto(transaction, entity, isPlain(reply ?? {}) ? { [key]: typed[key], ...sentFields, ...reply } : reply);
    this.followId(entity);
    transaction.commit(entity);
    const server = this.serverModel(entity);
    settleWrite(plan, { live, server, sent: sentFields, respelt, typed, before, after: entity.json });
  }

  /** Undoes the local edits of a model and of the models without an id inside it. Other entities keep theirs. */
  revert(model: Object): void {
    this.queue.drain();
    const entity = this.entityOf(model);
    if (entity.json !== undefined) {
      const { plan, model: live } = entity;
      const server = this.serverModel(entity);
      new Patcher().fields(plan, fieldsOfBoth(plan, live, server), live, server, OVERWRITE, {});
    }
  }

  /** Forgets everything, as on signing out. Models that the app holds are no longer updated; async merges reject. */
  clear(): void {
    this.queue.cancel(new Error('The store was cleared before the merge finished'));
    this.index = new EntityIndex(this.revise);
    this.revise();
  }

  private entityOf(model: Object): Entity {
    const { name, id } = planOfInstance(model);
    const entity = this.index.byModel.get(model);
    if (entity === undefined) {
      throw new Error(id ? `This ${name} is not in the store` : `${name} has no @Id(); pass the model that holds it`);
    }
    return entity;
  }

  private serverModel(entity: Entity): Dict {
    const recall = new Recall(this.index, this.options, {});
    const model = recall.modelFrom(entity, entity.json ?? {});
    recall.commit();
    return model;
  }

  /** The same value has many spellings in JSON, and a list item may have been sent without its defaults. */
  private respell(entity: Entity, sent: Dict): Object {
    const recall = new Recall(this.index, this.options, {});
    try {
      const { after } = differenceOf(entity.plan, entity.json ?? {}, sent, undefined, undefined, 0);
      return toPlain(recall.modelFrom(entity, after));
    } finally {
      recall.abandon();
    }
  }

  /** Files an entity under the id in the JSON that has just been read. */
  private followId(entity: Entity): void {
    const { plan, pending, table } = entity;
    // A scope may have been tidied away while its only entity had no id.
    const home = table.scopeName === undefined ? table : this.index.tableFor(plan, table.scopeName);
    this.index.move(entity, home, idFrom(plan, pending?.json?.[(plan.id as Field).key]) ?? entity.id);
  }

  /** @param pace Absent for a merge that is not to be sliced. */
  private *apply(
    Model: ModelClass<unknown>, many: boolean, json: unknown, options: MergeOptions = {}, pace?: Pace,
  ): Sliced<unknown> {
    const type = replyType(Model, many);
    const rows = new Rows(json, options.setAside ?? this.options.setAside);
    for (;;) {
      this.index.tidy();
      const transaction = new (pace ? SlicedTransaction : Transaction)(this.index, this.options, options);
      try {
        if (transaction instanceof SlicedTransaction) {
          yield* transaction.readAhead(rows.json, { type, field: undefined, parent: {}, depth: 0 }, pace as Pace);
        }
        const result = transaction.read(type, rows.json);
        if (transaction.faults.length === 0) {
          yield;
          transaction.commit();
          rows.report();
          return result;
        }
        if (transaction instanceof SlicedTransaction && transaction.outOfOrder) {
          pace = undefined;
        } else {
          rows.drop(transaction.faults);
        }
      } finally {
        transaction.abandon();
      }
    }
  }
}
