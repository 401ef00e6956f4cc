import { Upload, WaitingEdit } from 'hydrant';
import { EditedProject } from './EditedProject';
import { changesOf, subjectOf } from './wording';

/** Scrolling builds row after row of one project, which need not each ask for it. */
const FRESH_MS = 60000;

/** An edit that is still to be sent. */
@ComponentV2
export struct WaitingRow {
  @Param @Once @Require edit: WaitingEdit;
  /** Set while this edit's picture goes out. */
  @Param upload: Upload | undefined = undefined;
  private readonly project: EditedProject = new EditedProject(this.edit, { freshFor: FRESH_MS });

  aboutToAppear(): void {
    this.project.query.start();
  }

  aboutToDisappear(): void {
    this.project.query.stop();
  }

  build() {
    Column({ space: 8 }) {
      Row({ space: 12 }) {
        Column({ space: 2 }) {
          Text(this.project.caption).id('waiting_project').fontSize(12).fontColor($r('app.color.text_secondary'))
          Text(subjectOf(this.edit)).id('waiting_subject').fontSize(15).fontColor($r('app.color.text'))
        }
        .alignItems(HorizontalAlign.Start)
        .layoutWeight(1)

        Column() {
          ForEach(changesOf(this.edit), (change: ResourceStr) => {
            Text(change).id('waiting_change').fontSize(13).fontColor($r('app.color.warning'))
          })
        }
        .alignItems(HorizontalAlign.End)
      }
      .width('100%')

      if (this.edit.reason !== '') {
        Text(this.edit.reason).id('waiting_reason').fontSize(13).fontColor($r('app.color.warning')).width('100%')
      }
      if (this.upload) {
        Progress({ value: this.upload?.sent, total: this.upload?.total, type: ProgressType.Linear })
          .id('waiting_progress')
          .width('100%')
          .color($r('app.color.accent'))
      }
    }
    .width('100%')
    .padding({ left: 16, right: 16, top: 10, bottom: 10 })
    .borderRadius(16)
    .backgroundColor($r('app.color.card'))
  }
}
