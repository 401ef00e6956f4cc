import { classOf, ListQueryV2, PagedListV2 } from 'hydrant';
import { Post } from './models';
import { PostCard } from './PostCard';
import { account } from './social';

/** It pages, refreshes and searches, and shows when it is loading, empty, failed or offline. */
@ComponentV2
export struct FeedPage {
  @Local private posts: ListQueryV2<Post> =
    new ListQueryV2(account, '/posts', classOf(Post), { pageSize: 20, feed: true, debounce: 250 });

  @Builder
  private row(post: Post) {
    PostCard({ post: post })
  }

  build() {
    Column() {
      Search({ placeholder: $r('app.string.gallery_feed_search') })
        .id('feed_search')
        .onChange((text: string) => this.posts.patchQuery({ 'q': text }))
      PagedListV2({ query: this.posts, space: 8, row: (post: Post) => { this.row(post) } })
    }
    .layoutWeight(1)
  }
}
