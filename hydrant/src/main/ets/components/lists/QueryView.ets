import { Query } from '../../state/queries';
import { QueryV2 } from '../../state/queriesV2';
import { QueryFrame } from './QueryFrame';
import { QueryLink } from './QueryLink';

/**
 * Draws one record in a V1 page, or the state that stands in its place. It starts, pauses and stops the query, and is
 * as high as what it draws. Pass each builder inside an arrow function, to keep its `this`.
 */
@Component
export struct QueryView {
  @ObjectLink @Watch('useQuery') query: Query<object>;
  /** Takes the query's own class, as PagedList's `row` does. In V1, hand it on to an `@ObjectLink`. */
  @BuilderParam content: (data: never) => void;
  /** While the query is not enabled. By default, nothing. */
  @BuilderParam idle?: () => void;
  @BuilderParam loading?: () => void;
  /** Once the record has been deleted. */
  @BuilderParam empty?: () => void;
  /** When the fetch has failed, and there is nothing to show. */
  @BuilderParam error?: () => void;
  /** Above the stored record, while the server cannot be reached. */
  @BuilderParam offline?: () => void;
  private link: QueryLink = new QueryLink();

  aboutToAppear(): void {
    this.useQuery();
  }

  private useQuery(): void {
    this.link.use(this.query);
  }

  build() {
    QueryFrame({
      link: this.link,
      content: (data: object) => {
        this.content(data as never)
      },
      idle: this.idle,
      loading: this.loading,
      empty: this.empty,
      error: this.error,
      offline: this.offline
    })
  }
}

/** QueryView, for a V2 page. */
@ComponentV2
export struct QueryViewV2 {
  @Param @Require query: QueryV2<object>;
  @BuilderParam content: (data: never) => void;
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
    QueryFrame({
      link: this.link,
      content: (data: object) => {
        this.content(data as never)
      },
      idle: this.idle,
      loading: this.loading,
      empty: this.empty,
      error: this.error,
      offline: this.offline
    })
  }
}
