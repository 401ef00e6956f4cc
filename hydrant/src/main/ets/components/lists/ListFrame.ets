import { editionOf, LiveList } from '../../core/account/LiveQuery';
import { Notice, noticeOf, Phase, phaseOfList } from './phases';
import { QueryLink } from './QueryLink';
import { rowKey } from './rowKey';
import { MoreRows, NoData, RetryLine } from './states';
import { Viewpoint } from './Viewpoint';

const LAYOUTS = ['list', 'grid', 'waterfall', 'chat'];
const ROWS_ID = 'list_rows';

/** Stands for the header among a chat's rows. As an item of its own, it would be what the List keeps in place. */
class ChatHeader {}

const CHAT_HEADER = new ChatHeader();

/** Draws for PagedList and PagedListV2, which say what each member is. */
@Component
export struct ListFrame {
  link: QueryLink = new QueryLink();
  scroller: Scroller = new Scroller();
  onRefresh: () => void = () => {};
  @Prop @Watch('rearrange') layout: string = 'list';
  @Prop @Watch('rearrange') columns: number = 2;
  @Prop space: number = 0;
  @BuilderParam row: (item: object) => void;
  @BuilderParam header?: () => void;
  @BuilderParam footer?: () => void;
  @BuilderParam idle?: () => void;
  @BuilderParam loading?: () => void;
  @BuilderParam empty?: () => void;
  @BuilderParam error?: () => void;
  @BuilderParam offline?: () => void;
  @State private phase: Phase = Phase.Loading;
  @State private notice: Notice = Notice.None;
  @State private unreachable: boolean = false;
  @State private reason: string = '';
  @State private refreshing: boolean = false;
  @State private sections: WaterFlowSections = new WaterFlowSections();
  private view: Viewpoint = new Viewpoint(this.scroller);
  /** What the rows were last made from. */
  private shownQuery: LiveList<object> | undefined = undefined;
  private shownData: object[] = [];
  private shownEdition: number = 0;
  private shownHasMore: boolean = false;
  private active: boolean = false;

  aboutToAppear(): void {
    // The parent's Scroller replaces the default only after all fields are set.
    this.view = new Viewpoint(this.scroller);
    this.checkLayout();
    this.start();
  }

  /** The Scroller does nothing until its List is built. */
  onDidBuild(): void {
    this.view.keepAtEnd();
  }

  aboutToReuse(): void {
    this.start();
  }

  aboutToRecycle(): void {
    this.stop();
  }

  aboutToDisappear(): void {
    this.stop();
  }

  private start(): void {
    this.active = true;
    this.link.appear(() => this.follow());
  }

  private stop(): void {
    this.active = false;
    this.link.disappear();
  }

  private query(): LiveList<object> {
    return this.link.query() as LiveList<object>;
  }

  private checkLayout(): void {
    if (!LAYOUTS.includes(this.layout)) {
      throw new Error(`The layout of a PagedList must be one of ${LAYOUTS.join(', ')}, not ${this.layout}`);
    }
    if (!Number.isInteger(this.columns) || this.columns < 1) {
      throw new Error(`The columns of a PagedList must be a whole number from 1, not ${this.columns}`);
    }
  }

  private rearrange(changed: string): void {
    this.checkLayout();
    this.showRows(changed === 'layout');
  }

  private follow(): void {
    const query = this.query();
    const afresh = query !== this.shownQuery || editionOf(query) !== this.shownEdition;
    if (afresh || query.data !== this.shownData || query.hasMore !== this.shownHasMore) {
      this.shownQuery = query;
      this.shownEdition = editionOf(query);
      this.shownData = query.data;
      this.shownHasMore = query.hasMore;
      this.showRows(afresh);
    }
    this.phase = phaseOfList(query);
    this.notice = noticeOf(query, this.phase);
    this.unreachable = query.offline;
    this.reason = (query.loadMoreError ?? query.error)?.reason ?? '';
    this.loadMoreSoon();
  }

  private showRows(afresh: boolean): void {
    const rows = this.shownData.slice();
    this.view.chat = this.layout === 'chat';
    this.view.itemsAbove = this.header && !this.view.chat ? 1 : 0;
    if (this.view.chat) {
      if (this.header && !this.shownHasMore) {
        rows.push(CHAT_HEADER);
      }
      rows.reverse();
    } else if (this.layout === 'waterfall') {
      // Only a section can make an item span a WaterFlow's columns.
      const sections: SectionOptions[] = [
        { itemsCount: this.view.itemsAbove, crossCount: 1 },
        { itemsCount: rows.length, crossCount: this.columns },
        { itemsCount: 1, crossCount: 1 }
      ];
      this.sections.splice(0, this.sections.length(), sections.filter((each: SectionOptions) => each.itemsCount > 0));
    }
    this.view.show(rows, afresh);
  }

  /** `onReachEnd` will not do: it comes late, and a Grid that is not full never calls it. */
  private inView(first: number, last: number): void {
    this.view.setRange(first, last);
    this.loadMoreSoon();
  }

  /** Not at once, since the caller may be a layout, or the query itself. */
  private loadMoreSoon(): void {
    if (this.wantsMore()) {
      setTimeout(() => this.wantsMore() && this.query().loadMore(), 0);
    }
  }

  private wantsMore(): boolean {
    const query = this.query();
    const canLoad = query.hasMore && !query.loadingMore && !query.fetching && query.loadMoreError === undefined;
    const tiled = this.layout === 'grid' || this.layout === 'waterfall';
    return this.active && canLoad && this.view.isNearNextPage(tiled ? this.columns : 1);
  }

  private async refresh(): Promise<void> {
    this.refreshing = true;
    this.onRefresh();
    await this.query().restart();
    this.refreshing = false;
  }

  /** A row is measured during the layout, which would then forget a jump that is asked for. */
  private resized(): void {
    setTimeout(() => this.view.keepAtEnd(), 0);
  }

  @Builder
  private top() {
    Column() {
      if (this.header) {
        this.header()
      }
    }
    .width('100%')
  }

  @Builder
  private more() {
    MoreRows({ phase: this.phase, reason: this.reason, loadMore: () => this.query().loadMore() })
  }

  /** The states stand inside the list, so that the header stays, and any of them can be pulled down. */
  @Builder
  private bottom() {
    Column() {
      if (this.phase === Phase.Idle && this.idle) {
        this.idle()
      } else if (this.phase === Phase.Loading && this.loading) {
        this.loading()
      } else if (this.phase === Phase.Empty && this.empty) {
        this.empty()
      } else if (this.phase === Phase.Failed && this.error) {
        this.error()
      } else if (this.phase < Phase.HasMore) {
        NoData({
          phase: this.phase,
          unreachable: this.unreachable,
          reason: this.reason,
          retry: () => this.query().refetch()
        })
      } else if (this.footer && (this.phase === Phase.Complete || this.layout === 'chat')) {
        this.footer()
      } else if (this.layout !== 'chat') {
        this.more()
      }
    }
    .width('100%')
  }

  @Builder
  private list() {
    List({ space: this.space, scroller: this.scroller }) {
      if (this.header) {
        ListItem() {
          this.top()
        }
      }
      LazyForEach(this.view.source, (item: object) => {
        ListItem() {
          this.row(item)
        }
      }, (item: object) => rowKey(item))
      ListItem() {
        this.bottom()
      }
    }
    .id(ROWS_ID)
    .size({ width: '100%', height: '100%' })
    .cachedCount(3)
    .maintainVisibleContentPosition(true)
    .edgeEffect(EdgeEffect.Spring, { alwaysEnabled: true })
    .onScrollIndex((first: number, last: number) => this.inView(first, last))
  }

  @Builder
  private grid() {
    Grid(this.scroller) {
      if (this.header) {
        GridItem() {
          this.top()
        }
        .columnStart(0)
        .columnEnd(this.columns - 1)
      }
      LazyForEach(this.view.source, (item: object) => {
        GridItem() {
          this.row(item)
        }
      }, (item: object) => rowKey(item))
      GridItem() {
        this.bottom()
      }
      .columnStart(0)
      .columnEnd(this.columns - 1)
    }
    .id(ROWS_ID)
    .size({ width: '100%', height: '100%' })
    .columnsTemplate('1fr '.repeat(this.columns).trim())
    .columnsGap(this.space)
    .rowsGap(this.space)
    .cachedCount(2)
    .edgeEffect(EdgeEffect.Spring, { alwaysEnabled: true })
    .onScrollIndex((first: number, last: number) => this.inView(first, last))
  }

  @Builder
  private waterfall() {
    WaterFlow({ scroller: this.scroller, sections: this.sections }) {
      if (this.header) {
        FlowItem() {
          this.top()
        }
        .width('100%')
        .padding({ bottom: this.space })
      }
      LazyForEach(this.view.source, (item: object) => {
        FlowItem() {
          this.row(item)
        }
        .width('100%')
      }, (item: object) => rowKey(item))
      FlowItem() {
        this.bottom()
      }
      .width('100%')
      .padding({ top: this.space })
    }
    .id(ROWS_ID)
    .size({ width: '100%', height: '100%' })
    .columnsGap(this.space)
    .rowsGap(this.space)
    .cachedCount(2 * this.columns)
    .edgeEffect(EdgeEffect.Spring, { alwaysEnabled: true })
    .onScrollIndex((first: number, last: number) => this.inView(first, last))
  }

  @Builder
  private chat() {
    Stack({ alignContent: Alignment.Top }) {
      List({ space: this.space, scroller: this.scroller }) {
        LazyForEach(this.view.source, (item: object) => {
          ListItem() {
            if (item === CHAT_HEADER) {
              this.top()
            } else {
              this.row(item)
            }
          }
          .onSizeChange(() => this.resized())
        }, (item: object) => rowKey(item))
        ListItem() {
          this.bottom()
        }
        .onSizeChange(() => this.resized())
      }
      .id(ROWS_ID)
      .size({ width: '100%', height: '100%' })
      .cachedCount(3)
      .maintainVisibleContentPosition(true)
      .onSizeChange(() => this.resized())
      .onDidScroll(() => this.view.scrolled())
      .onScrollIndex((first: number, last: number) => this.inView(first, last))

      // Over the rows: as their first item, it would stay in place and let them jump.
      if (this.phase === Phase.LoadingMore || this.phase === Phase.MoreFailed) {
        Column() {
          this.more()
        }
        .borderRadius(12)
        .backgroundColor($r('app.color.hydrant_notice'))
      }
    }
    .width('100%')
    .layoutWeight(1)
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

      if (this.layout === 'chat') {
        this.chat()
      } else {
        Refresh({ refreshing: this.refreshing }) {
          if (this.layout === 'grid') {
            this.grid()
          } else if (this.layout === 'waterfall') {
            this.waterfall()
          } else {
            this.list()
          }
        }
        .width('100%')
        .layoutWeight(1)
        .onRefreshing(() => this.refresh())
      }
    }
    .size({ width: '100%', height: '100%' })
    .layoutWeight(1)
    .onVisibleAreaChange([0], (growing: boolean, ratio: number) => this.link.setVisible(ratio > 0))
  }
}
