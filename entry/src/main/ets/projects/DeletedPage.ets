import { classOf, ListQueryV2, PagedListV2 } from 'hydrant';
import { Routes } from '../common/Routes';
import { WIDEST } from '../common/ScrollingColumn';
import { Empty } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { attempt } from '../common/toast';
import { session } from '../session/Session';
import { DeletedProject } from './DeletedProject';
import { restoreProject } from './restoreProject';

const DAY_MS = 24 * 60 * 60 * 1000;

function daysLeft(project: DeletedProject): number {
  return Math.max(0, Math.round((project.restorableUntil.getTime() - Date.now()) / DAY_MS));
}

/** The projects that the server still keeps after their deletion. */
@ComponentV2
export struct DeletedPage {
  @Local private projects: ListQueryV2<DeletedProject> =
    new ListQueryV2(session, '/deleted-projects', classOf(DeletedProject), { pageSize: 100 });
  @Local private restoring: boolean = false;

  private async restore(project: DeletedProject): Promise<void> {
    const close = Routes.closer();
    this.restoring = true;
    await attempt(this.getUIContext(), async () => {
      await restoreProject(this.getUIContext(), project.id);
      close();
    });
    this.restoring = false;
  }

  @Builder
  private row(project: DeletedProject) {
    Row({ space: 12 }) {
      Column({ space: 3 }) {
        Text(project.title).fontSize(16).fontWeight(FontWeight.Medium).fontColor($r('app.color.text'))
        Text($r('app.string.deleted_details', project.pointCount, daysLeft(project)))
          .fontSize(13)
          .fontColor($r('app.color.text_secondary'))
      }
      .alignItems(HorizontalAlign.Start)
      .layoutWeight(1)

      Button($r('app.string.restore'))
        .id(`restore_${project.id}`)
        .buttonStyle(ButtonStyleMode.NORMAL)
        .fontSize(14)
        .enabled(!this.restoring)
        .onClick(() => this.restore(project))
    }
    .width('100%')
    .padding(16)
    .borderRadius(20)
    .backgroundColor($r('app.color.card'))
  }

  @Builder
  private empty() {
    Empty({ message: $r('app.string.deleted_none') })
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.deleted_title'), back: true })
        Column() {
          PagedListV2({
            query: this.projects,
            space: 12,
            row: (project: DeletedProject) => { this.row(project) },
            empty: () => { this.empty() }
          })
        }
        .layoutWeight(1)
        .constraintSize({ maxWidth: WIDEST })
        .padding({ left: 16, right: 16, top: 4 })
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
