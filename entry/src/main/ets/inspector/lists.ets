// The headers and the attempts of a response.
import { ApiResponse, Attempt } from 'hydrant';
import { colorOf, elapsed, formatTime, verdictOf } from './describe';

@ComponentV2
export struct HeaderList {
  @Param @Require headers: Record<string, string>;

  build() {
    List() {
      ForEach(Object.keys(this.headers).sort(), (name: string) => {
        ListItem() {
          Column({ space: 2 }) {
            Text(name).fontSize(13).fontColor($r('app.color.text_secondary'))
            Text(this.headers[name])
              .id(`inspector_header_${name}`)
              .fontSize(15)
              .fontColor($r('app.color.text'))
              .copyOption(CopyOptions.LocalDevice)
          }
          .width('100%')
          .alignItems(HorizontalAlign.Start)
          .padding({ left: 4, right: 4, top: 8, bottom: 8 })
        }
      }, (name: string) => name)
    }
    .size({ width: '100%', height: '100%' })
    .divider({ strokeWidth: 0.5, color: $r('app.color.divider') })
  }
}

/** Each attempt has a bar on the time line of the whole call, so that the waits between them show. */
@ComponentV2
export struct AttemptList {
  @Param @Require response: ApiResponse;

  build() {
    List() {
      ForEach(this.response.log, (attempt: Attempt, index: number) => {
        ListItem() {
          this.row(attempt, index + 1)
        }
      }, (attempt: Attempt, index: number) => `${index} ${attempt.startedAt}`)
    }
    .size({ width: '100%', height: '100%' })
    .divider({ strokeWidth: 0.5, color: $r('app.color.divider') })
  }

  @Builder
  private row(attempt: Attempt, count: number) {
    Column({ space: 8 }) {
      Row({ space: 8 }) {
        Text(`${count}`).fontSize(15).fontColor($r('app.color.text_secondary'))
        Text(verdictOf(attempt.status, attempt.error?.kind))
          .id(`inspector_attempt_${count}`)
          .layoutWeight(1)
          .fontSize(15)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text'))
        Text(formatTime(attempt.duration)).id(`inspector_duration_${count}`).fontSize(14)
          .fontColor($r('app.color.text'))
      }
      .width('100%')

      Row() {
        Row().layoutWeight(this.startOf(attempt))
        Row().width(6).height(6).backgroundColor(colorOf(attempt.status))
        Row().layoutWeight(Math.max(1, attempt.duration)).height(6).backgroundColor(colorOf(attempt.status))
        Row().layoutWeight(elapsed(this.response) - this.startOf(attempt) - attempt.duration)
      }
      .width('100%')
      .borderRadius(3)
      .clip(true)
      .backgroundColor($r('app.color.field'))

      if (count > 1) {
        this.remark($r('app.string.inspector_started_after', formatTime(this.startOf(attempt))))
      }
      if (attempt.error !== undefined) {
        this.remark(attempt.error.reason)
      }
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
    .padding({ left: 4, right: 4, top: 10, bottom: 10 })
  }

  @Builder
  private remark(text: ResourceStr) {
    Text(text).fontSize(13).fontColor($r('app.color.text_secondary'))
  }

  private startOf(attempt: Attempt): number {
    return attempt.startedAt - this.response.log[0].startedAt;
  }
}
