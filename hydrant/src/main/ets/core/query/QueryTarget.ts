import { same } from '../model/internal';
import type { Writes } from '../records/Writes';
import { type QueryOptions, takeOptions } from './options';
import type { QueryData } from './QueryData';

export type DataMaker = (path: string, options: QueryOptions) => QueryData;

/** What a target needs of an account. */
export interface TargetNeeds {
  readonly writes: Writes;
  readonly makeData: DataMaker;
}

/** The parts of a query that can name a record. */
type Values = Pick<QueryOptions, 'query' | 'body' | 'collection'> & { path: string };

/** A target's request on one account. */
export interface Aim {
  readonly data: QueryData;
  /** With the server's ids in place of provisional ones. */
  readonly values: Values;
}

function valuesOf(path: string, { query, body, collection }: QueryOptions): Values {
  return { path, query, body, collection };
}

export function isSameRequest(a: QueryData, b: QueryData): boolean {
  return a.first.key === b.first.key && a.collection === b.collection;
}

/** What a query is aimed at. It moves when the page says so, and when the server gives a new record its id. */
export class QueryTarget {
  options: QueryOptions;
  private needs: TargetNeeds | undefined;
  private current: Aim | undefined;

  /** Throws for bad options. */
  constructor(public path: string, options: QueryOptions) {
    this.options = takeOptions(options);
  }

  /** Goes on with another account. */
  bind(needs: TargetNeeds): void {
    this.needs = needs;
    this.current = undefined;
  }

  /** Call `bind` first. Throws for options that do not suit the account's client. */
  aim(): Aim {
    const needs = this.needs as TargetNeeds;
    const values = needs.writes.resolveIds(valuesOf(this.path, this.options));
    if (this.current === undefined || !same(this.current.values, values)) {
      this.current = { values, data: needs.makeData(values.path, { ...this.options, ...values }) };
    }
    return this.current;
  }

  /** Gives whether the request is another now. Throws for bad values, and then nothing has changed. */
  change(path: string = this.path, changes: QueryOptions): boolean {
    const before = { path: this.path, options: this.options, current: this.current };
    this.options = takeOptions({ ...this.options, ...changes });
    this.path = path;
    try {
      const { data } = this.needs === undefined ? { data: undefined } : this.aim();
      return data === undefined || before.current === undefined || !isSameRequest(before.current.data, data);
    } catch (error) {
      this.path = before.path;
      this.options = before.options;
      throw error;
    }
  }
}
