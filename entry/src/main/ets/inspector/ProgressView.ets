import { EventList } from './EventList';
import { Inspection } from './Inspection';

/** A request that is under way. Its button is far from Send, so that a second tap there cannot land on it. */
@ComponentV2
export struct ProgressView {
  @Param @Require inspection: Inspection;

  build() {
    if (this.inspection.events.count === 0) {
      Column({ space: 4 }) {
        LoadingProgress().width(56).height(56).color($r('app.color.text_secondary'))
        Text(this.inspection.attempt === 1 ? $r('app.string.inspector_sending') :
          $r('app.string.inspector_retrying', this.inspection.attempt))
          .id('inspector_progress')
          .fontSize(14)
          .fontColor($r('app.color.text_secondary'))
          .padding({ bottom: 12 })
        this.cancelButton($r('app.string.cancel'))
      }
    } else {
      Column({ space: 8 }) {
        Row({ space: 8 }) {
          LoadingProgress().width(28).height(28).color($r('app.color.text_secondary'))
          Text($r('app.string.inspector_events_so_far', this.inspection.events.count))
            .id('inspector_event_count')
            .layoutWeight(1)
            .fontSize(16)
            .fontWeight(FontWeight.Bold)
            .fontColor($r('app.color.text'))
          this.cancelButton($r('app.string.inspector_stop'))
        }
        .width('100%')

        EventList({ events: this.inspection.events }).layoutWeight(1)
      }
      .size({ width: '100%', height: '100%' })
    }
  }

  @Builder
  private cancelButton(label: Resource) {
    Button(label)
      .id('inspector_cancel')
      .height(36)
      .fontSize(14)
      .buttonStyle(ButtonStyleMode.NORMAL)
      .fontColor($r('app.color.accent'))
      .onClick(() => this.inspection.cancel())
  }
}
