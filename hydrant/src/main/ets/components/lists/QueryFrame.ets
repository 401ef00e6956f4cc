import { LiveModel } from '../../core/account/LiveQuery';
import { Notice, noticeOf, Phase, phaseWithoutData } from './phases';
import { QueryLink } from './QueryLink';
import { rowKey } from './rowKey';
import { NoData, RetryLine } from './states';

/** Draws for QueryView and QueryViewV2, which say what each member is. */
@Component
export struct QueryFrame {
  link: QueryLink = new QueryLink();
  @BuilderParam content: (data: object) => void;
  @BuilderParam idle?: () => void;
  @BuilderParam loading?: () => void;
  @BuilderParam empty?: () => void;
  @BuilderParam error?: () => void;
  @BuilderParam offline?: () => void;
  @State private phase: Phase = Phase.Loading;
  @State private notice: Notice = Notice.None;
  @State private unreachable: boolean = false;
  @State private reason: string = '';
  /** V1 state cannot hold a V2 record, so it holds the record's key. */
  @State private recordKey: string = '';

  aboutToAppear(): void {
    this.link.appear(() => this.follow());
  }

  aboutToReuse(): void {
    this.link.appear(() => this.follow());
  }

  aboutToRecycle(): void {
    this.link.disappear();
  }

  aboutToDisappear(): void {
    this.link.disappear();
  }

  private query(): LiveModel<object> {
    return this.link.query() as LiveModel<object>;
  }

  private follow(): void {
    const query = this.query();
    this.recordKey = query.data === undefined ? '' : rowKey(query.data);
    this.phase = query.data === undefined ? phaseWithoutData(query) : Phase.Complete;
    this.notice = noticeOf(query, this.phase);
    this.unreachable = query.offline;
    this.reason = query.error?.reason ?? '';
  }

  build() {
    Column({ space: 4 }) {
      if (this.notice === Notice.Offline && this.offline) {
        this.offline()
      } else if (this.notice !== Notice.None) {
        RetryLine({
          name: 'query_notice',
          text: this.notice === Notice.Offline ? $r('app.string.hydrant_offline') :
            $r('app.string.hydrant_update_failed', this.reason),
          retry: () => this.query().refetch()
        })
      }

      if (this.phase === Phase.Complete) {
        // A builder keeps the value that it was first given, so another record needs a new call.
        ForEach([this.recordKey], () => {
          this.content(this.query().data as object)
        }, (key: string) => key)
      } else if (this.phase === Phase.Idle && this.idle) {
        this.idle()
      } else if (this.phase === Phase.Loading && this.loading) {
        this.loading()
      } else if (this.phase === Phase.Empty && this.empty) {
        this.empty()
      } else if (this.phase === Phase.Failed && this.error) {
        this.error()
      } else {
        NoData({
          phase: this.phase,
          unreachable: this.unreachable,
          reason: this.reason,
          retry: () => this.query().refetch()
        })
      }
    }
    .width('100%')
    // Something without a size is never on the screen, and its query would stay paused.
    .constraintSize({ minHeight: 1 })
    .onVisibleAreaChange([0], (growing: boolean, ratio: number) => this.link.setVisible(ratio > 0))
  }
}
