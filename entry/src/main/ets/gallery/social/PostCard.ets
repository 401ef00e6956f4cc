import { Collection } from 'hydrant';
import { Post } from './models';
import { account } from './social';

const posts: Collection<Post> = new Collection(account, '/posts', Post);

@ComponentV2
export struct PostCard {
  @Param @Require post: Post;

  private toggleLike(): void {
    this.post.liked = !this.post.liked;
    this.post.likes += this.post.liked ? 1 : -1;
    // With `replaces`, any number of taps without a signal leave one request to send.
    posts.perform(this.post, { method: this.post.liked ? 'PUT' : 'DELETE', path: '/posts/{id}/like' },
      { replaces: 'like' });
  }

  build() {
    Row({ space: 8 }) {
      Column({ space: 4 }) {
        Text(this.post.author).fontSize(14).fontWeight(FontWeight.Medium).fontColor($r('app.color.text_secondary'))
        Text(this.post.text).fontSize(16).fontColor($r('app.color.text'))
      }
      .alignItems(HorizontalAlign.Start)
      .layoutWeight(1)
      .accessibilityGroup(true)

      Column({ space: 2 }) {
        Image(this.post.liked ? $r('app.media.gallery_heart_full') : $r('app.media.gallery_heart'))
          .size({ width: 22, height: 22 })
          .fillColor(this.post.liked ? $r('app.color.danger') : $r('app.color.text_secondary'))
          .draggable(false)
        Text(`${this.post.likes}`).id(`likes_${this.post.id}`).fontSize(12).fontColor($r('app.color.text_secondary'))
      }
      .id(`like_${this.post.id}`)
      .constraintSize({ minWidth: 48, minHeight: 48 })
      .justifyContent(FlexAlign.Center)
      .accessibilityGroup(true)
      .accessibilityText(this.post.liked ? $r('app.string.gallery_unlike', this.post.likes) :
        $r('app.string.gallery_like', this.post.likes))
      .onClick(() => this.toggleLike())
    }
    .id(`post_${this.post.id}`)
    .width('100%')
    .padding({ left: 16, right: 4, top: 12, bottom: 12 })
    .borderRadius(20)
    .backgroundColor($r('app.color.card'))
  }
}
