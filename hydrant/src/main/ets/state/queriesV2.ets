import { ApiError, InvalidRow, QueryStatus } from '../core/index';
import { LiveBytes, LiveList, LiveModel } from '../core/account/LiveQuery';

/** One live model, for a V2 page. Hold it in `@Local`. */
@ObservedV2
export class QueryV2<T extends object> extends LiveModel<T> {
  @Trace data: T | undefined = undefined;
  @Trace status: QueryStatus = this.firstStatus();
  @Trace error: ApiError | undefined = undefined;
  @Trace fetching: boolean = false;
  @Trace offline: boolean = false;
}

/** A live list, for a V2 page. Hold it in `@Local`. */
@ObservedV2
export class ListQueryV2<T extends object> extends LiveList<T> {
  @Trace data: T[] = [];
  @Trace total: number = 0;
  @Trace hasMore: boolean = false;
  @Trace loadingMore: boolean = false;
  @Trace loadMoreError: ApiError | undefined = undefined;
  @Trace invalid: InvalidRow[] = [];
  @Trace status: QueryStatus = this.firstStatus();
  @Trace error: ApiError | undefined = undefined;
  @Trace fetching: boolean = false;
  @Trace offline: boolean = false;
}

/** Live bytes, such as a picture, for a V2 page. Hold it in `@Local`. */
@ObservedV2
export class BytesQueryV2 extends LiveBytes {
  @Trace data: Uint8Array | undefined = undefined;
  @Trace status: QueryStatus = this.firstStatus();
  @Trace error: ApiError | undefined = undefined;
  @Trace fetching: boolean = false;
  @Trace offline: boolean = false;
}
