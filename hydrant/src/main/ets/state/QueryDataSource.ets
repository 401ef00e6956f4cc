import { LiveList } from '../core/account/LiveQuery';
import { RowSource } from './RowSource';

/** A list query as the source of a `LazyForEach`. Make it once, and key the rows by `rowKey`. */
export class QueryDataSource<T extends object> extends RowSource<T> {
  constructor(query: LiveList<T>) {
    super();
    query.onData((data: T[]) => this.replace(data));
  }
}
