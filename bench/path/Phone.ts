import { LiveList } from '../../hydrant/src/main/ets/core/account/LiveQuery';
import {
  Account, type AccountStorage, type ApiError, HttpClient, type ListOptions, MemoryStorage, type QueryStatus,
  type TransportResponse,
} from '../../hydrant/src/main/ets/core/index';
import { Observed, ObservedV2, Trace, Track } from '../../test/support/state';
import type { Version } from '../models/shape';
import type { EventLoop } from './EventLoop';

// `ListQuery` and `ListQueryV2` are .ets files that add only these decorators.
@Observed
class ListV1 extends LiveList<object> {
  @Track override data: object[] = [];
  @Track override total: number = 0;
  @Track override status: QueryStatus = 'loading';
  @Track override error: ApiError | undefined = undefined;
  @Track override fetching: boolean = false;
}

@ObservedV2
class ListV2 extends LiveList<object> {
  @Trace override data: object[] = [];
  @Trace override total: number = 0;
  @Trace override status: QueryStatus = 'loading';
  @Trace override error: ApiError | undefined = undefined;
  @Trace override fetching: boolean = false;
}

const CLIENT = {
  resultCode: { field: 'code', success: [0] },
  paging: { itemsField: 'data.list', totalField: 'data.total' },
};

/** An account with storage, and one list. The server and the disk are in memory, and answer in a later turn. */
export class Phone {
  /** With none, the server never answers. */
  reply: TransportResponse | undefined;
  bytesWritten = 0;
  account!: Account;
  list!: LiveList<object>;
  private readonly disk = new MemoryStorage();

  constructor(
    private readonly loop: EventLoop, private readonly version: Version, private readonly Row: new () => object,
  ) {}

  launch(): void {
    const { loop, disk } = this;
    const storage: AccountStorage = {
      read: (path) => loop.later(disk.read(path)),
      list: (folder) => loop.later(disk.list(folder)),
      remove: (path) => loop.later(disk.remove(path)),
      write: (path, bytes) => {
        this.bytesWritten += bytes.length;
        return loop.later(disk.write(path, bytes));
      },
    };
    const send = (): Promise<TransportResponse> => (this.reply ? loop.later(this.reply) : new Promise(() => undefined));
    const client = new HttpClient('https://api.example.com', { ...CLIENT, transport: { send } });
    this.account = new Account(client, 'user', { storage });
  }

  openList(options: ListOptions<object> = {}): void {
    this.list = new (this.version === 'V1' ? ListV1 : ListV2)(this.account, '/rows', this.Row, options);
    this.list.start();
  }

  expectRows(count: number): void {
    const { data, error } = this.list;
    if (error !== undefined || data.length !== count) throw new Error(`${data.length} of ${count} rows show: ${error}`);
  }
}
