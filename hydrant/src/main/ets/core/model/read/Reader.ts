import { type Dict, MAX_DEPTH, own } from '../../json/values';
import { say } from '../../language';
import { parseDate } from '../dates';
import { faultOf, prefix, tooDeep } from '../Faults';
import { giveDefault, hiddenModel } from '../hidden';
import { warnOfNoMatch, warnOfReference } from '../mistakes';
import { choosePlan } from '../plan/Plan';
import { silence } from '../plan/silence';
import type { Choice, Field, FieldType, Plan } from '../plan/types';
import { unwrap } from '../plan/unwrap';
import { referenceProblem } from '../references';
import { TransformReader } from './TransformReader';
import { hasTravelled, withServerKeys } from './travelled';

// Without a JIT, a global or an imported name is a look-up each time.
const PlainObject = Object;
const { keys: keysOf } = Object;
const { isNaN } = Number;
const DEEPEST = MAX_DEPTH;

/** Turns JSON objects into validated instances: `read`, then `object`, `model`, `populate`, `fill` and `fillField`. */
export class Reader extends TransformReader {
  /** The checks that wait until all the fields of their model are set. */
  private readonly lastChecks: (() => void)[] = [];
  /** The new instances that ArkUI is about to evaluate. */
  protected readonly unstarted: object[] = [];
  private readonly dropsUndeclared = this.options.whitelist === true && !this.options.forbidNonWhitelisted;

  /** Reads a whole reply. What is wrong with it is then in `faults`. */
  read(type: FieldType, json: unknown): unknown {
    // Neither a model nor a list is a primitive, so any other stands in for null.
    const result = this.value(type, json ?? false, undefined, {}, '', 0);
    if (this.demand !== undefined) {
      const hint = typeof json === 'string' ? say('; parse text with parseJson first', '；请先用 parseJson 解析文本') : '';
      this.faults.push({ path: [], value: json, problem: this.demand + hint });
      this.demand = undefined;
    }
    return result;
  }

  /** Says that nobody is going to see what has been read. A getter of the app's may throw on a model with a fault. */
  discard(): void {
    this.unstarted.splice(0).forEach(silence);
  }

  /** As `read`, for models that are only to be compared or written as JSON. */
  readHidden(type: FieldType, json: unknown): unknown {
    this.hiding = true;
    try {
      return this.read(type, json);
    } finally {
      this.discard();
    }
  }

  /** Reads these fields into a hidden model. */
  fillHidden(model: Dict, fields: Field[], json: Dict, depth: number): void {
    const { hiding } = this;
    this.hiding = true;
    this.fill(fields, json, model, depth);
    this.hiding = hiding;
  }

  /** Fills these fields from their keys, and says how many of the keys were there. */
  protected fill(fields: Field[], json: Dict, model: Dict, depth: number): number {
    const waiting = this.lastChecks.length;
    let found = fields.length;
    for (let index = 0, count = found; index < count; index++) {
      const field = fields[index];
      const value = json[field.key];
      if (typeof value === field.primitive) {
        model[field.slot] = value;
        if (field.accepts !== undefined && !field.accepts(value, model)) {
          this.check(field, value, model, undefined);
        }
      } else if (field.straight === 'model' && typeof value === 'object' && value?.constructor === PlainObject) {
        this.fillNested(field, value as Dict, json, model, depth);
      } else if (field.straight === 'date' && typeof value === 'string' && this.fillDate(field, value, model)) {
        continue;
      } else if (!this.fillField(field, value, json, model, depth)) {
        found--;
      }
    }
    if (this.lastChecks.length !== waiting) {
      this.lastChecks.splice(waiting).forEach((check) => check());
    }
    return found;
  }

  /** @param blank A new instance that may be filled, to save making one. */
  protected object(choice: Choice, json: Dict, parent: Dict, key: string, depth: number, blank?: Dict): unknown {
    if (depth >= DEEPEST) {
      throw tooDeep();
    }
    const plan = choice.plan ?? choosePlan(choice, json, parent);
    if (plan === undefined) {
      return this.copy(json, depth);
    }
    if (plan.traced.length !== 0 && json[plan.traced[0].key] === undefined) {
      json = withServerKeys(plan, json);
    }
    return this.model(plan, json, choice, key, depth, plan === choice.plan ? blank : undefined);
  }

  /** A store overrides this, to give the instance that it already has. */
  protected model(plan: Plan, json: Dict, choice: Choice, _key: string, depth: number, blank?: Dict): Dict {
    const model = this.hiding ? hiddenModel(plan) : blank ?? this.construct(plan);
    this.populate(plan, json, choice, plan.proxied && !this.hiding ? unwrap(model) : model, depth);
    return model;
  }

  /** Reads all of `json` into a new model, and gives the number of its keys. */
  protected populate(plan: Plan, json: Dict, choice: Choice, target: Dict, depth: number): number {
    const count = this.faults.length;
    const found = this.fill(plan.readable, json, target, depth);
    const keyCount = keysOf(json).length;
    if (found < keyCount || plan.sharesKeys) {
      // With every field found, no other key can be a misspelt one.
      if (!this.dropsUndeclared || found < plan.readable.length || choice.keepsTag) {
        this.fillUndeclared(plan, json, choice, target, depth);
      }
    }
    if (found === 0) {
      this.explainNoMatch(plan, json, choice, count);
    }
    return keyCount;
  }

  protected construct(plan: Plan): Dict {
    const model = new plan.Model() as Dict;
    if (plan.sample.evaluates) {
      this.unstarted.push(model);
      const fields = plan.evaluatedDefaults;
      for (let index = 0; index < fields.length; index++) {
        this.unstarted.push(...plan.sample.madeWith(model[fields[index].slot]));
      }
    }
    return model;
  }

  /** The field for a key, unless the key is to be left out. */
  protected admit(plan: Plan, json: Dict, key: string, choice: Choice): Field | undefined {
    const field = plan.fieldIn(json, key);
    if (field !== undefined && field.declared) {
      return field.readable ? field : undefined;
    }
    if (key === choice.tag) {
      return choice.keepsTag && field?.readable ? field : undefined;
    }
    if (this.options.forbidNonWhitelisted && field?.readable !== false && json[key] !== undefined) {
      const problem = [say(`property ${key} should not exist`, `不应包含属性 ${key}`)];
      this.faults.push({ path: [key], value: json[key], problem });
      return undefined;
    }
    return field?.readable && !this.options.whitelist ? field : undefined;
  }

  private fillUndeclared(plan: Plan, json: Dict, choice: Choice, model: Dict, depth: number): void {
    const { copies } = plan;
    const usual = !this.options.forbidNonWhitelisted && choice.tag === undefined;
    const keeps = !this.options.whitelist;
    for (const key in json) {
      const copied = copies[key];
      if (copied === true && usual) {
        const value = keeps ? json[key] : undefined;
        if (typeof value === 'object' && value !== null) {
          this.fillField(plan.fieldFor(key) as Field, value, json, model, depth);
        } else if (value !== undefined) {
          model[key] = value;
        }
      } else if (copied !== false) {
        const field = this.admit(plan, json, key, choice);
        if (field !== undefined && !field.declared) {
          this.fillField(field, json[key], json, model, depth);
        }
      }
    }
  }

  /** For JSON that has none of the class's keys. The faults from the index `count` on are its own. */
  private explainNoMatch(plan: Plan, json: Dict, choice: Choice, count: number): void {
    const problem = referenceProblem(json);
    if (problem !== undefined && this.faults.length > count) {
      this.faults.length = count;
      this.faults.push({ path: [], value: json, problem });
    } else if (problem !== undefined) {
      warnOfReference(plan.Model, plan.name, json);
    } else if (plan.readable.length > 0 && choice.tag === undefined && !plan.interdependent) {
      warnOfNoMatch(plan, json);
    }
  }

  /** The usual nested model, which needs none of the tests of `fillField`. */
  private fillNested(field: Field, source: Dict, json: Dict, model: Dict, depth: number): void {
    const count = this.faults.length;
    const initial = model[field.slot] as Dict;
    const blank = field.fillsDefault && initial !== field.initial ? initial : undefined;
    model[field.slot] = this.object(field.choice as Choice, source, json, field.key, depth + 1, blank);
    if (this.faults.length !== count) {
      prefix(this.faults, count, field);
    }
  }

  /** The usual Date, likewise. Says whether the text is one. */
  private fillDate(field: Field, text: string, model: Dict): boolean {
    const date = parseDate(text);
    const isValid = !isNaN(date.getTime());
    if (isValid) {
      model[field.slot] = date;
    }
    return isValid;
  }

  /** Any value but a primitive of the right type. Says whether the key was there. */
  private fillField(field: Field, source: unknown, json: Dict, model: Dict, depth: number): boolean {
    const { faults } = this;
    const { transformer } = field;
    const count = faults.length;
    // What every object inherits under a key such as `toString` or `__proto__` is not part of the JSON.
    if (typeof source === 'function' || source === PlainObject.prototype) {
      source = own(json, field.key);
    }
    let value = source;
    if (field.emptyIsNull && (source === '' || (Array.isArray(source) && source.length === 0))) {
      value = null;
    } else if (transformer !== undefined && !hasTravelled(json)) {
      value = this.transformed(field, transformer, source, json, depth + 1);
    } else if (source !== undefined && source !== null) {
      const blank = field.fillsDefault && model[field.slot] !== field.initial ? (model[field.slot] as Dict) : undefined;
      value = field.single && (source as object).constructor === PlainObject
        ? this.object(field.choice as Choice, source as Dict, json, field.key, depth + 1, blank)
        : this.value(field.type, source, field, json, field.key, depth + 1);
    }
    if (faults.length !== count) {
      prefix(faults, count, field);
    }

    if (value === undefined || (value === null && !field.optional)) {
      this.keepDefault(field, model);
      return source !== undefined;
    }
    if (field.dropDefault !== undefined && model[field.slot] !== value) {
      field.dropDefault(model[field.slot]);
    }
    model[field.slot] = value;
    const { demand } = this;
    if (value !== null &&
      (demand !== undefined || field.checkedLast || (field.accepts !== undefined && !field.accepts(value, model)))) {
      this.demand = undefined;
      this.check(field, value, model, demand);
    }
    return source !== undefined;
  }

  private keepDefault(field: Field, model: Dict): void {
    if (this.hiding) {
      giveDefault(model, field);
    }
    if (!field.optional && field.rules.length > 0) {
      this.check(field, undefined, model, undefined);
    }
  }

  /** @param value `undefined` for the default. */
  private check(field: Field, value: unknown, model: Dict, demand: string | undefined): void {
    const check = (): void => {
      const fault = faultOf(field, field.rules, value ?? model[field.slot], model, value !== undefined, demand);
      if (fault !== undefined) {
        this.faults.push(fault);
      }
    };
    if (field.checkedLast) {
      this.lastChecks.push(check);
    } else {
      check();
    }
  }
}
