import { type Dict, hasOwn, own, put } from '../../json/values';
import { say } from '../../language';
import type { Fault } from '../Faults';
import { hiddenModel } from '../hidden';
import { warnOfMissingId } from '../mistakes';
import { planOf } from '../plan/Plan';
import type { Choice, Field, Plan } from '../plan/types';
import { unwrap } from '../plan/unwrap';
import { Reader } from '../read/Reader';
import type { HydrateOptions, MergeOptions } from '../types';
import { isCurrent } from './compare';
import { differenceOf } from './difference';
import { checkDuplicates } from './duplicates';
import { Entity, findMention, jsonOf, type Mention, without } from './Entity';
import { type EntityIndex, idFrom } from './EntityIndex';
import { Patcher } from './Patcher';
import { record } from './record';
import { type Id, Scope } from './Table';

/** Where scoped ids are unique. */
type Surroundings = Scope<Entity> | Entity | undefined;

/** New values for some fields of a live model, and the JSON from before and after. */
interface Change {
  entity: Entity;
  fields: Field[];
  fresh: Dict;
  before: Dict;
  after: Dict;
}

/** Reads one reply into a store. Nothing that the app can see changes until `commit`. */
export class Transaction extends Reader {
  protected readonly changes: Change[] = [];
  /** The entity that the outermost object is about, whatever id that gives. */
  root: Entity | undefined = undefined;
  /** Where scoped ids are unique at this point of the reply. Inside a list item without an id, nowhere. */
  protected scope: Surroundings;
  /** The entities whose JSON is being read, outermost first. */
  protected readonly open: Entity[] = [];
  /** The entity for each JSON object inside another entity. */
  protected readonly links = new Map<object, Entity>();
  protected readonly touched: Entity[] = [];
  /** JSON that the store has seen before is not read again. */
  protected readonly skips: boolean = true;
  private readonly source: string | undefined;
  /** The latest one at each depth. */
  private readonly mentions: Mention[] = [];
  /** Entities whose id has gone to a model of another class. */
  private readonly displaced: Entity[] = [];
  /** What an entity's JSON says, further in, about that same entity. */
  private readonly echoes: { entity: Entity; json: Dict; depth: number }[] = [];

  constructor(protected readonly index: EntityIndex, options: HydrateOptions, merge: MergeOptions) {
    super(options);
    this.scope = index.scope(merge.scope ?? '');
    this.source = merge.source;
  }

  /** @param spared An entity whose record is to change, but not its model. */
  commit(spared?: Entity): void {
    this.unstarted.length = 0;
    if (this.changes.length > 0 || this.displaced.length > 0) {
      this.index.revise();
    }
    this.displaced.splice(0).forEach((entity) => (entity.status = 'replaced'));
    const touched = this.touched.splice(0);
    for (let index = 0; index < touched.length; index++) {
      const entity = touched[index];
      if (entity.pending !== undefined) {
        entity.json = entity.pending.json;
        entity.mentions = entity.pending.mentions;
        entity.pending = undefined;
      }
      if (entity.status === 'arriving') {
        entity.status = 'live';
      }
    }
    // Last, because a write can run a @Watch of the app's, which may use the store.
    const patcher = new Patcher();
    for (let index = 0; index < this.changes.length; index++) {
      const { entity, fields, fresh, before, after } = this.changes[index];
      if (entity !== spared) {
        patcher.fields(entity.plan, fields, entity.model, fresh, before, after);
      }
    }
  }

  /** Undoes what has not been committed. */
  abandon(): void {
    this.discard();
    for (const entity of this.touched.splice(0)) {
      entity.pending = undefined;
      if (entity.status === 'arriving') {
        entity.table.set(entity.id, undefined);
      }
    }
    this.displaced.splice(0).forEach((entity) => entity.status === 'arriving' || entity.table.set(entity.id, entity));
  }

  protected override model(plan: Plan, json: Dict, choice: Choice, key: string, depth: number, blank?: Dict): Dict {
    if (depth === 0 && this.root !== undefined) {
      this.update(this.root, json, key, depth);
      return this.root.model;
    }
    const field = plan.id;
    const given = field === undefined ? undefined : json[field.key];
    const id = given === undefined || typeof given === field?.scalar ? (given as Id | undefined) : idFrom(plan, given);
    if (id === undefined) {
      return super.model(plan, json, choice, key, depth, blank);
    }
    const table = (plan.scoped ? this.currentScope() : this.index.everywhere).tableFor(plan);
    const isInside = this.open.length !== 0;
    let entity = table.get(id);
    if (entity === undefined || (entity.plan !== plan && !this.isSubtype(entity, plan, json))) {
      if (entity !== undefined) {
        this.displaced.push(entity);
      }
      entity = new Entity(plan, (this.hiding ? undefined : blank) ?? this.construct(plan), choice, table, id);
      this.create(entity, json, key, depth);
    } else if (isInside && this.open.includes(entity)) {
      // Copied only to find out whether it contains itself.
      record(json, this.links, depth);
      this.echoes.push({ entity, json, depth });
    } else if (!this.skips || !isCurrent(entity, json, this.source, key, depth)) {
      this.update(entity, json, key, depth);
    }
    if (isInside) {
      this.links.set(json, entity);
    }
    return entity.model;
  }

  protected override enterList(choice: Choice): unknown {
    const { scope } = this;
    const plan = choice.plan ?? (choice.Model && planOf(choice.Model));
    if (plan !== undefined && plan.id === undefined) {
      this.scope = undefined;
      if (this.open.length === 0) {
        warnOfMissingId(plan);
      }
    }
    return scope;
  }

  protected override leaveList(outside: unknown, choice: Choice, rows: unknown[], models: unknown[]): void {
    this.scope = outside as Surroundings;
    if (models.length > 1 && (choice.plan === undefined || choice.plan.id !== undefined)) {
      checkDuplicates(rows, models, this.faults);
    }
  }

  protected override keptInstance(instance: object): object | undefined {
    return instance instanceof Entity ? instance.model : super.keptInstance(instance);
  }

  protected override asJson(instance: object): unknown {
    return instance instanceof Entity ? jsonOf(instance) : super.asJson(instance);
  }

  protected override visible(json: unknown): unknown {
    return this.open.length === 0 ? json : jsonOf(json);
  }

  protected override preview(model: object, json: Dict, choice: Choice): object {
    // A @Transform depends on the JSON alone, so the store keeps that JSON as it came.
    this.links.delete(json);
    const pending = this.index.byModel.get(model)?.pending;
    return pending === undefined ? model : (new Reader(this.options).read({ kind: 'model', choice }, jsonOf(pending.json)) as object);
  }

  /** Reads what `json` changes in an entity that the store has. */
  protected update(entity: Entity, json: Dict, key: string, depth: number): void {
    const { plan } = entity;
    const { source } = this;
    const known = entity.pending ?? entity;
    const before = known.json ?? {};
    const mention = source === undefined ? undefined : findMention(known, source, key, depth);
    const { after, keys, keeps } = differenceOf(plan, before, json, mention && (mention.json ?? before), source, depth);
    const scope = this.enter(entity);
    const count = this.faults.length;
    if (keys.length > 0) {
      const whole = plan.interdependent || known.json === undefined;
      const fields = this.fieldsToRead(entity, whole, keys, json, after);
      const fresh = hiddenModel(plan);
      this.fillHidden(fresh, fields, after, depth);
      if (whole) {
        this.forgiveKeptKeys(count, json, after);
      }
      for (let index = 0; index < keys.length; index++) {
        const name = keys[index];
        const value = after[name];
        if (typeof value === 'object' && value !== null && hasOwn(after, name)) {
          put(after, name, this.links.get(value) ?? record(value, this.links, depth + 1));
        }
      }
      this.changes.push({ entity, fields, fresh, before, after });
    }
    let mentions = without(known.mentions, mention, before);
    if (source !== undefined) {
      const keyCount = Object.keys(json).length;
      const given = !keeps && keyCount === Object.keys(after).length ? undefined : record(json, this.links, depth);
      mentions = given === undefined && mentions === undefined
        ? this.wholeMention(source, key, depth, keyCount)
        : { source, key, depth, json: given as Dict | undefined, keyCount, older: mentions };
    }
    if (this.faults.length === count) {
      entity.pending = { json: after, mentions };
    }
    this.leave(entity, scope, json);
  }

  /** Gives the scope to go back to. */
  protected enter(entity: Entity): Surroundings {
    const { scope } = this;
    this.scope = entity;
    this.open.push(entity);
    this.touched.push(entity);
    return scope;
  }

  protected leave(entity: Entity, scope: Surroundings, json: Dict): void {
    this.scope = scope;
    this.open.pop();
    if (this.echoes.length !== 0) {
      this.readEchoes(entity, json);
    }
  }

  private readEchoes(entity: Entity, json: Dict): void {
    const echoes = this.echoes.splice(0);
    this.echoes.push(...echoes.filter((echo) => echo.entity !== entity));
    for (const echo of echoes.filter((one) => one.entity === entity)) {
      // Where both give a key, the outer object wins.
      const added = Object.entries(echo.json).filter(([name]) => own(json, name) === undefined);
      this.update(entity, Object.fromEntries(added), '', echo.depth);
    }
  }

  protected create(entity: Entity, json: Dict, key: string, depth: number): void {
    const { plan, model } = entity;
    if (entity.id === '') {
      this.faults.push({ path: [plan.id as Field], value: '', problem: say('should not be empty', '不能为空') });
    }
    entity.table.set(entity.id, entity);
    const scope = this.enter(entity);
    const count = this.faults.length;
    // An entity is shown as it is, even if what holds it is hidden.
    const { hiding } = this;
    this.hiding = false;
    const target = plan.proxied ? unwrap(model) : model;
    const keyCount = this.populate(plan, json, entity.choice, target, depth);
    this.hiding = hiding;
    this.index.byModel.set(target, entity);
    // Invalid JSON is not remembered, so that a second row with it is reported too.
    entity.json = this.faults.length === count ? (record(json, this.links, depth) as Dict) : undefined;
    const { source } = this;
    if (source !== undefined && entity.json !== undefined) {
      entity.mentions = this.wholeMention(source, key, depth, keyCount);
    }
    this.leave(entity, scope, json);
  }

  /** A key that is only kept from earlier replies is not this reply's fault. */
  private forgiveKeptKeys(from: number, json: Dict, after: Dict): void {
    const isKept = ({ path: [step] }: Fault): boolean => typeof step === 'object' &&
      own(json, step.key) === undefined && own(after, step.key) !== undefined;
    this.faults.push(...this.faults.splice(from).filter((fault) => !isKept(fault)));
  }

  /** The rows of a reply mostly have the same keys and no other source, and then share one mention. */
  private wholeMention(source: string, key: string, depth: number, keyCount: number): Mention {
    const last = this.mentions[depth];
    if (last !== undefined && last.key === key && last.keyCount === keyCount) {
      return last;
    }
    return (this.mentions[depth] = { source, key, depth, json: undefined, keyCount, older: undefined });
  }

  private fieldsToRead(entity: Entity, whole: boolean, keys: string[], json: Dict, after: Dict): Field[] {
    const { plan, choice } = entity;
    // A kept value under a @Type and a @Transform holds old JSON of other entities, which must not be merged again.
    const fields = !whole ? [] : plan.readable.filter((field) =>
      !(field.derived && field.choice) || own(json, field.key) !== undefined || own(after, field.key) === undefined);
    for (let index = 0; index < keys.length; index++) {
      const field = this.admit(plan, after, keys[index], choice);
      if (field !== undefined && !(whole && field.declared)) {
        fields.push(field);
      }
    }
    return fields;
  }

  /** JSON without the discriminator can still be about a model of a subtype. */
  private isSubtype(entity: Entity, plan: Plan, json: Dict): boolean {
    return entity.model instanceof plan.Model && own(json, plan.union?.key as string) === undefined;
  }

  private currentScope(): Scope<Entity> {
    const { scope } = this;
    return scope instanceof Entity ? (scope.children ??= new Scope()) : scope ?? new Scope();
  }
}
