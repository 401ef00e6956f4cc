import { ApiError, InvalidRow, QueryStatus } from '../core/index';
import { LiveBytes, LiveList, LiveModel } from '../core/account/LiveQuery';
import { handOver, v2Sensor } from '../core/model/internal';

@Observed
class Sensor {
}

/** One live model, for a V1 page. Hold it in `@State`. */
@Observed
export class Query<T extends object> extends LiveModel<T> {
  private readonly sensor: object = v2Sensor(this, new Sensor());
  @Track data: T | undefined = undefined;
  @Track status: QueryStatus = this.firstStatus();
  @Track error: ApiError | undefined = undefined;
  @Track fetching: boolean = false;
  @Track offline: boolean = false;

  protected showItems(items: Object[]): void {
    handOver(this, items[0], () => super.showItems(items));
  }
}

/** A live list, for a V1 page. Hold it in `@State`. */
@Observed
export class ListQuery<T extends object> extends LiveList<T> {
  private readonly sensor: object = v2Sensor(this, new Sensor());
  @Track data: T[] = [];
  @Track total: number = 0;
  @Track hasMore: boolean = false;
  @Track loadingMore: boolean = false;
  @Track loadMoreError: ApiError | undefined = undefined;
  @Track invalid: InvalidRow[] = [];
  @Track status: QueryStatus = this.firstStatus();
  @Track error: ApiError | undefined = undefined;
  @Track fetching: boolean = false;
  @Track offline: boolean = false;

  protected showItems(items: Object[]): void {
    handOver(this, items, () => super.showItems(items));
  }
}

/** Live bytes, such as a picture, for a V1 page. Hold it in `@State`. */
@Observed
export class BytesQuery extends LiveBytes {
  @Track data: Uint8Array | undefined = undefined;
  @Track status: QueryStatus = this.firstStatus();
  @Track error: ApiError | undefined = undefined;
  @Track fetching: boolean = false;
  @Track offline: boolean = false;
}
