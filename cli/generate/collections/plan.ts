// Decides which resources get a Collection. What the description does not settle becomes a note, and never a guess.
import { allFields, type Convention, type Model, modelOf, type Reading } from '../../../generator/src/main/ets/index';
import { idOf } from '../ids';
import type { Note, Readings } from '../models';
import { type Candidate, resourcesOf, type Role } from './resources';
import { bodyMembers, idRoute, type Kind, recordRoute, type Route, Unsettled } from './routes';

export interface CollectionPlan extends Kind {
  create: Route;
  update: Route;
  delete: Route;
  /** Without one, a record is read from the lists that hold it. */
  read?: Route;
  /** The operations whose queries show its records. */
  reads: Candidate[];
  serverIds: boolean;
  idField?: string;
}

const WRITES: Role[] = ['create', 'update', 'delete'];

class Planner {
  constructor(
    private readonly candidates: Candidate[],
    private readonly readings: Readings,
    private readonly convention: Convention,
  ) {}

  plan(): CollectionPlan {
    const { kind, read } = this.findRecords();
    const create = recordRoute(this.only('create'), kind);
    const update = recordRoute(this.only('update'), kind);
    const remove = idRoute(this.only('delete'), kind);
    [create, update, remove].forEach(({ candidate }) => this.checkReply(candidate, kind));
    const serverIds = this.serverMakesIds(create, kind);
    return {
      ...kind,
      create,
      update,
      delete: remove,
      read,
      reads: [...this.all('list'), ...(read ? [read.candidate] : [])],
      serverIds,
      idField: serverIds ? this.idFieldOf(create, kind) : undefined,
    };
  }

  private all(role: Role): Candidate[] {
    return this.candidates.filter((each) => each.role === role);
  }

  private readingOf({ operation }: Candidate): Reading {
    return this.readings.get(operation)!;
  }

  /** One that has the id in its path comes before one that may be for many records. PUT works on every device. */
  private only(role: Role): Candidate {
    const rank = ({ picker, operation }: Candidate): number =>
      (picker === undefined || role === 'create' ? 2 : 0) + (operation.method === 'PATCH' ? 1 : 0);
    const [first, second] = this.all(role).sort((a, b) => rank(a) - rank(b));
    if (first === undefined) throw new Unsettled(`no operation is known to ${role} one`);
    if (second !== undefined && rank(second) === rank(first)) {
      throw new Unsettled(`both ${first.operation.name} and ${second.operation.name} may ${role} one`);
    }
    return first;
  }

  /** The class is what a read of one record gives, or else what the lists hold. */
  private findRecords(): { kind: Kind; read?: Route } {
    let reason: unknown;
    for (const candidate of this.all('read')) {
      try {
        const kind = kindOf(this.readingOf(candidate).record!.model, candidate);
        this.checkReply(candidate, kind);
        return { kind, read: idRoute(candidate, kind) };
      } catch (error) {
        if (!(error instanceof Unsettled)) throw error;
        reason ??= error;
      }
    }
    const [list] = this.all('list');
    if (list === undefined) throw reason;
    return { kind: kindOf(this.readingOf(list).rows!.model, list) };
  }

  /** A collection reads each reply as the client says, and takes no options for one that differs. */
  private checkReply(candidate: Candidate, { model }: Kind): void {
    const { value, envelope, ignoresCodes } = this.readingOf(candidate);
    if (ignoresCodes || (modelOf(value) === model && envelope !== this.convention.envelope)) {
      throw new Unsettled(`the reply of ${candidate.operation.name} is not wrapped as the others are`);
    }
  }

  private serverMakesIds({ candidate: { operation } }: Route, { id }: Kind): boolean {
    const sent = bodyMembers(operation).find(({ key }) => key === id.key);
    if (sent === undefined || sent.optional) return true;
    if (id.isUuid) return false;
    throw new Unsettled(`${operation.name} requires "${id.key}", and nothing says who makes it or how`);
  }

  /** Only a key names an id. A bare number may count rows, and the outbox checks that for itself. */
  private idFieldOf({ candidate }: Route, { id }: Kind): string | undefined {
    const { value, envelope } = this.readingOf(candidate);
    const model = modelOf(value);
    const isNamed = model !== undefined && allFields(model).some(({ key }) => key === id.key);
    return isNamed ? [envelope, id.key].filter((part) => part !== '').join('.') : undefined;
  }
}

function kindOf(model: Model, { operation }: Candidate): Kind {
  const id = idOf(model);
  if (id === undefined) throw new Unsettled(`${operation.name} gives ${model.wanted}, which has no @Id()`);
  return { model, id };
}

/** What a write through the collection does not do, though its operation could. */
function noteLimits(plan: CollectionPlan, note: Note): void {
  const { create, update, model } = plan;
  if (plan.serverIds && plan.idField === undefined) {
    const text = 'the reply does not name the new id, so its Collection must confirm one; if you know it, pass idField';
    note(create.candidate.operation, text);
  }
  for (const { candidate, body } of [create, update]) {
    const keys = body?.holds !== 'id' ? body?.keys : undefined;
    if (keys === undefined) continue;
    const lacking = bodyMembers(candidate.operation).filter(({ key }) => !keys.includes(key));
    const names = lacking.map(({ key }) => JSON.stringify(key)).join(', ');
    if (names !== '') note(candidate.operation, `its Collection does not send ${names}, which ${model.wanted} lacks`);
  }
}

export function planCollections(readings: Readings, convention: Convention, note: Note): CollectionPlan[] {
  const plans: CollectionPlan[] = [];
  for (const candidates of resourcesOf(readings)) {
    const writes = candidates.filter(({ role }) => WRITES.includes(role));
    // With less than a read and two kinds of write, nobody expects a collection.
    if (writes.length === candidates.length || new Set(writes.map(({ role }) => role)).size < 2) continue;
    try {
      const plan = new Planner(candidates, readings, convention).plan();
      noteLimits(plan, note);
      plans.push(plan);
    } catch (error) {
      if (!(error instanceof Unsettled)) throw error;
      note(writes[0].operation, `${writes[0].base} has no Collection, as ${error.message}`);
    }
  }
  for (const operation of readings.keys()) {
    const picksByName = operation.parameters.some(({ hasSlashes, key }) => hasSlashes && operation.path.endsWith(`{${key}}`));
    if (picksByName && (operation.method === 'PATCH' || operation.method === 'PUT')) {
      note(operation, 'there is no Collection for records whose id has slashes; use the calls');
    }
  }
  return plans;
}
