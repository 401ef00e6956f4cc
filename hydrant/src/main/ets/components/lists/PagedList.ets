import { ListQuery } from '../../state/queries';
import { ListQueryV2 } from '../../state/queriesV2';
import { ListFrame } from './ListFrame';
import { QueryLink } from './QueryLink';

/** A `chat` draws the query's first row at the bottom, and loads its pages upwards. */
export type PagedLayout = 'list' | 'grid' | 'waterfall' | 'chat';

/**
 * Draws a list query in a V1 page, with pull to refresh, paging and all its states. It starts, pauses and stops the
 * query, and takes the room that its parent has left. Pass each builder inside an arrow function, to keep its `this`.
 */
@Component
export struct PagedList {
  @ObjectLink @Watch('useQuery') query: ListQuery<object>;
  @Prop layout: PagedLayout = 'list';
  /** Of a grid or a waterfall. */
  @Prop columns: number = 2;
  /** Between rows, and between columns, in vp. */
  @Prop space: number = 0;
  scroller: Scroller = new Scroller();
  /** Called on a pull, for what else the page has to read again, such as a banner in the header. */
  onRefresh: () => void = () => {};
  /**
   * Takes the query's own class: `never` admits any, as the platform's checker refuses a struct's type parameter.
   * In V1, hand the item to a component that holds it in `@ObjectLink`.
   */
  @BuilderParam row: (item: never) => void;
  /** Scrolls with the rows. In a chat, it shows once the oldest message has loaded. */
  @BuilderParam header?: () => void;
  /** Below the last row, once no page is left. In a chat, always below the newest message. */
  @BuilderParam footer?: () => void;
  /** While the query is not enabled. By default, nothing. */
  @BuilderParam idle?: () => void;
  @BuilderParam loading?: () => void;
  @BuilderParam empty?: () => void;
  /** When the fetch has failed, and there is nothing to show. */
  @BuilderParam error?: () => void;
  /** Above the stored rows, while the server cannot be reached. */
  @BuilderParam offline?: () => void;
  private link: QueryLink = new QueryLink();

  aboutToAppear(): void {
    this.useQuery();
  }

  private useQuery(): void {
    this.link.use(this.query);
  }

  build() {
    ListFrame({
      link: this.link,
      scroller: this.scroller,
      onRefresh: () => this.onRefresh(),
      layout: this.layout,
      columns: this.columns,
      space: this.space,
      row: (item: object) => {
        this.row(item as never)
      },
      header: this.header,
      footer: this.footer,
      idle: this.idle,
      loading: this.loading,
      empty: this.empty,
      error: this.error,
      offline: this.offline
    })
  }
}

/** PagedList, for a V2 page. */
@ComponentV2
export struct PagedListV2 {
  @Param @Require query: ListQueryV2<object>;
  @Param layout: PagedLayout = 'list';
  @Param columns: number = 2;
  @Param space: number = 0;
  @Param @Once scroller: Scroller = new Scroller();
  @Event onRefresh: () => void = () => {};
  @BuilderParam row: (item: never) => void;
  @BuilderParam header?: () => void;
  @BuilderParam footer?: () => void;
  @BuilderParam idle?: () => void;
  @BuilderParam loading?: () => void;
  @BuilderParam empty?: () => void;
  @BuilderParam error?: () => void;
  @BuilderParam offline?: () => void;
  private link: QueryLink = new QueryLink();

  aboutToAppear(): void {
    this.useQuery();
  }

  /** Reuse resets a @Param without telling its @Monitor. */
  aboutToReuse(): void {
    this.useQuery();
  }

  @Monitor('query')
  useQuery(): void {
    this.link.use(this.query);
  }

  build() {
    ListFrame({
      link: this.link,
      scroller: this.scroller,
      onRefresh: () => this.onRefresh(),
      layout: this.layout,
      columns: this.columns,
      space: this.space,
      row: (item: object) => {
        this.row(item as never)
      },
      header: this.header,
      footer: this.footer,
      idle: this.idle,
      loading: this.loading,
      empty: this.empty,
      error: this.error,
      offline: this.offline
    })
  }
}
