// What PagedList and QueryView draw when they are given no builder. They are V1, as a V2 component cannot be recycled.
import { Phase } from './phases';

/** The least height of something to tap. */
const TOUCH_HEIGHT = 48;

@Component
export struct NoData {
  @Prop phase: Phase = Phase.Loading;
  @Prop unreachable: boolean = false;
  @Prop reason: string = '';
  retry: () => void = () => {};

  @Builder
  private picture(icon: Resource) {
    Image(icon)
      .size({ width: 56, height: 56 })
      .fillColor($r('app.color.hydrant_icon'))
      .draggable(false)
      .accessibilityLevel('no')
  }

  @Builder
  private caption(text: Resource, id: string) {
    Text(text).id(id).fontSize(14).fontColor($r('app.color.hydrant_text_secondary')).textAlign(TextAlign.Center)
  }

  build() {
    Column({ space: 12 }) {
      if (this.phase === Phase.Loading) {
        LoadingProgress().size({ width: 56, height: 56 }).accessibilityLevel('no')
        this.caption($r('app.string.hydrant_loading'), 'query_loading')
      } else if (this.phase === Phase.Empty) {
        this.picture($r('app.media.hydrant_empty'))
        this.caption($r('app.string.hydrant_nothing'), 'query_empty')
      } else if (this.phase === Phase.Failed) {
        this.picture($r('app.media.hydrant_alert'))
        Text(this.unreachable ? $r('app.string.hydrant_unreachable') : $r('app.string.hydrant_load_failed'))
          .id('query_error')
          .fontSize(18)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.hydrant_text'))
          .textAlign(TextAlign.Center)
        Text(this.reason)
          .id('query_reason')
          .fontSize(14)
          .fontColor($r('app.color.hydrant_text_secondary'))
          .textAlign(TextAlign.Center)
        Button($r('app.string.hydrant_retry'))
          .id('query_retry')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .constraintSize({ minWidth: 140 })
          .onClick(() => this.retry())
      }
    }
    .width('100%')
    .padding(this.phase === Phase.Idle ? 0 : { top: 72, bottom: 48, left: 32, right: 32 })
  }
}

/** A line of text with a Retry button. */
@Component
export struct RetryLine {
  @Prop text: ResourceStr = '';
  /** The text's id. The button's has `_retry` after it. */
  name: string = '';
  retry: () => void = () => {};

  build() {
    Row({ space: 8 }) {
      Text(this.text).id(this.name).fontSize(13).fontColor($r('app.color.hydrant_text_secondary')).layoutWeight(1)
      Button($r('app.string.hydrant_retry'))
        .id(`${this.name}_retry`)
        .buttonStyle(ButtonStyleMode.TEXTUAL)
        .fontSize(14)
        .onClick(() => this.retry())
    }
    .width('100%')
    .constraintSize({ minHeight: TOUCH_HEIGHT })
    .padding({ left: 16, top: 4, bottom: 4 })
    .borderRadius(12)
    .backgroundColor($r('app.color.hydrant_notice'))
  }
}

/** Where the next page will come. */
@Component
export struct MoreRows {
  @Prop phase: Phase = Phase.Complete;
  @Prop reason: string = '';
  loadMore: () => void = () => {};

  build() {
    Row({ space: 4 }) {
      if (this.phase === Phase.MoreFailed) {
        RetryLine({
          name: 'list_more_error',
          text: $r('app.string.hydrant_more_failed', this.reason),
          retry: () => this.loadMore()
        })
      } else if (this.phase === Phase.HasMore) {
        // Scrolling usually gets there first. A screen reader may not scroll.
        Button($r('app.string.hydrant_load_more'))
          .id('list_more')
          .buttonStyle(ButtonStyleMode.TEXTUAL)
          .fontSize(14)
          .onClick(() => this.loadMore())
      } else if (this.phase === Phase.LoadingMore) {
        LoadingProgress().size({ width: 28, height: 28 }).accessibilityLevel('no')
        Text($r('app.string.hydrant_loading'))
          .id('list_loading_more')
          .fontSize(13)
          .fontColor($r('app.color.hydrant_text_secondary'))
      } else {
        Text($r('app.string.hydrant_no_more'))
          .id('list_end')
          .fontSize(13)
          .fontColor($r('app.color.hydrant_text_secondary'))
      }
    }
    .width('100%')
    .constraintSize({ minHeight: TOUCH_HEIGHT })
    .justifyContent(FlexAlign.Center)
  }
}
