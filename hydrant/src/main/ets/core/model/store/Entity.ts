import { copyKeyOrder } from '../../json/keyOrder';
import { type Dict, isObject, isPlain, put } from '../../json/values';
import { Loops } from '../Loops';
import type { Choice, Field, Plan } from '../plan/types';
import { Unique } from '../same';
import type { Id, Scope, Table } from './Table';

/**
 * What one request last gave for an entity at one place in its reply. The place matters, since a reply may give the
 * same user in full as `owner` and briefly among `reviewers`.
 */
export interface Mention {
  source: string;
  key: string;
  depth: number;
  /** Absent if it is all that is known. */
  json: Dict | undefined;
  keyCount: number;
  older: Mention | undefined;
}

/** What the server has said about an entity. It is replaced, never changed. */
export interface Known {
  /** A private copy of its JSON, with an `Entity` in place of each one inside. Absent for a model that the app made. */
  json: Dict | undefined;
  mentions: Mention | undefined;
}

/** The store's record of a model with an id. There is one, wherever the model appears. */
export class Entity extends Unique implements Known {
  json: Dict | undefined = undefined;
  mentions: Mention | undefined = undefined;
  /** What the server says in the merge that is under way. */
  pending: Known | undefined = undefined;
  /** `arriving` until its first merge is complete; `replaced` once another instance has taken over its id. */
  status: 'arriving' | 'live' | 'replaced' = 'arriving';
  /** The scoped entities inside it. Few have any, so it has no initial value to take up room. */
  children?: Scope<Entity>;

  constructor(
    readonly plan: Plan,
    readonly model: Dict,
    readonly choice: Choice,
    public table: Table<Entity>,
    public id: Id | undefined,
  ) {
    super();
  }
}

const MAX_MENTIONS = 8;

export function findMention(known: Known, source: string, key: string, depth: number): Mention | undefined {
  let mention = known.mentions;
  while (mention !== undefined && (mention.source !== source || mention.key !== key || mention.depth !== depth)) {
    mention = mention.older;
  }
  return mention;
}

/** The newest few mentions but for one, as they are to be kept once `before` is no longer all that is known. */
export function without(
  mention: Mention | undefined, dropped: Mention | undefined, before: Dict, room = MAX_MENTIONS,
): Mention | undefined {
  if (mention === undefined || room === 0) {
    return undefined;
  }
  if (mention === dropped) {
    return without(mention.older, dropped, before, room);
  }
  const older = without(mention.older, dropped, before, room - 1);
  return older === mention.older && mention.json ? mention : { ...mention, json: mention.json ?? before, older };
}

/** The JSON that a part of the store's private copy stands for. */
export function jsonOf(known: unknown, loops = new Loops()): unknown {
  if (!isObject(known) || known instanceof Date) {
    return known instanceof Date ? new Date(known.getTime()) : known;
  }
  if (known instanceof Entity) {
    const json = known.json ?? known.pending?.json ?? {};
    const mark = loops.enter(known);
    if (mark === undefined) {
      const { key } = known.plan.id as Field;
      return { [key]: json[key] };
    }
    const whole = jsonOf(json, loops);
    loops.leave(known, mark);
    return whole;
  }
  if (!isPlain(known) && !Array.isArray(known)) {
    return known;
  }
  const copy = (Array.isArray(known) ? [] : {}) as Dict;
  for (const key of Object.keys(known)) {
    put(copy, key, jsonOf((known as Dict)[key], loops));
  }
  copyKeyOrder(known, copy);
  return copy;
}
