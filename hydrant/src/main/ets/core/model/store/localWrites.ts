// What the app, and not a reply, does to the models of a store.
import { type Dict, isPlain, own } from '../../json/values';
import type { Step } from '../Faults';
import { hiddenModel } from '../hidden';
import type { Field } from '../plan/types';
import type { Entity } from './Entity';
import { Transaction } from './Transaction';

/** Whether the JSON has a value at the path. An item of a list is taken whole, so it answers for all its keys. */
function isGiven(json: unknown, [step, ...rest]: Step[]): boolean {
  if (step === undefined || typeof step === 'number' || !isPlain(json)) {
    return json !== undefined;
  }
  return isGiven(own(json, typeof step === 'object' ? step.key : step), rest);
}

/** Reads JSON as a local edit, which moves no server value. */
export class LocalEdit extends Transaction {
  protected override readonly skips = false;

  protected override create(entity: Entity, json: Dict, key: string, depth: number): void {
    super.create(entity, json, key, depth);
    entity.json = undefined;
  }

  protected override update(entity: Entity, json: Dict, _key: string, depth: number): void {
    const { plan, choice, model } = entity;
    const scope = this.enter(entity);
    const count = this.faults.length;
    const given = Object.keys(json).filter((key) => json[key] !== undefined);
    const fields = plan.readable.filter((field) => given.includes(field.key));
    for (const key of given) {
      const field = this.admit(plan, json, key, choice);
      if (field !== undefined && !field.declared) {
        fields.push(field);
      }
    }
    // A rule that compares two fields is to see the other one as it is.
    const fresh = hiddenModel(plan);
    plan.readable.filter((field) => !fields.includes(field)).forEach(({ slot }) => (fresh[slot] = model[slot]));
    this.fillHidden(fresh, fields, json, depth);
    this.faults.push(...this.faults.splice(count).filter((fault) => isGiven(json, fault.path)));
    this.changes.push({ entity, fields, fresh, before: {}, after: json });
    this.leave(entity, scope, json);
  }
}

/** Builds a hidden model for an entity, whose faults do not matter. The entities inside it are the live ones. */
export class Recall extends Transaction {
  modelFrom(entity: Entity, json: Dict): Dict {
    const { plan, choice } = entity;
    const fresh = hiddenModel(plan);
    const scope = this.enter(entity);
    const admitted = Object.keys(json).map((key) => this.admit(plan, json, key, choice));
    const undeclared = admitted.filter((field) => field?.declared === false) as Field[];
    this.fillHidden(fresh, [...plan.readable, ...undeclared], json, 0);
    this.leave(entity, scope, json);
    return fresh;
  }

  protected override update(): void {
    // JSON of another entity that is found here is older than that entity's own record.
  }
}
