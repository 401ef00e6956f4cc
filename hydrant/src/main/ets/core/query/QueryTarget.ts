import { same } from '../model/internal';
import type { Writes } from '../records/Writes';
import { type QueryOptions, takeOptions } from './options';
import type { QueryData } from './QueryData';

export type DataMaker = (path: string, options: QueryOptions) => QueryData;

/** The parts of a query that can name a record. */
type Values = Pick<QueryOptions, 'query' | 'body' | 'collection'> & { path: string };

/** What a query is aimed at. It moves when the page says so, and when the server gives a new record its id. */
export class QueryTarget {
  options: QueryOptions;
  private values: Values;
  private current: QueryData;

  /** Throws for bad options. */
  constructor(
    private readonly writes: Writes,
    private path: string,
    options: QueryOptions,
    private readonly makeData: DataMaker,
  ) {
    this.options = takeOptions(options);
    this.values = this.resolve(path, this.options);
    this.current = this.make(this.values, this.options);
  }

  /** It names a record that is still to be created, so the server has nothing to say. */
  get isUnborn(): boolean {
    return this.writes.isUnborn(this.current.path) || this.writes.awaitsId(this.values);
  }

  /** The same object for as long as the request is the same. */
  data(): QueryData {
    if (!same(this.values, this.resolve(this.path, this.options))) this.change(undefined, {});
    return this.current;
  }

  /** Throws for bad values, and then nothing has changed. */
  change(path: string = this.path, changes: QueryOptions): void {
    const options = takeOptions({ ...this.options, ...changes });
    const values = this.resolve(path, options);
    const data = this.make(values, options);
    if (data.first.key !== this.current.first.key || data.collection !== this.current.collection) this.current = data;
    this.path = path;
    this.options = options;
    this.values = values;
  }

  private resolve(path: string, { query, body, collection }: QueryOptions): Values {
    return this.writes.resolveIds({ path, query, body, collection });
  }

  private make({ path, query, body, collection }: Values, options: QueryOptions): QueryData {
    return this.makeData(path, { ...options, query, body, collection });
  }
}
