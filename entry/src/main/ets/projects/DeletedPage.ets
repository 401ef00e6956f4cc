import { classOf, ListQueryV2 } from 'hydrant';
import { Card } from '../common/Card';
import { errorMessage } from '../common/messages';
import { Routes } from '../common/Routes';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Empty, Failed, Loading } from '../common/states';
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

  aboutToAppear(): void {
    this.projects.start();
  }

  aboutToDisappear(): void {
    this.projects.stop();
  }

  private async restore(project: DeletedProject): Promise<void> {
    const close = Routes.closer();
    this.restoring = true;
    await attempt(this.getUIContext(), async () => {
      await restoreProject(project.id);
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
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.deleted_title'), back: true })
        ScrollingColumn() {
          if (this.projects.status === 'loading') {
            Loading()
          } else if (this.projects.status === 'error') {
            Failed({ reason: errorMessage(this.projects.error), retry: () => this.projects.refetch() })
          } else if (this.projects.data.length === 0) {
            Empty({ message: $r('app.string.deleted_none') })
          }
          ForEach(this.projects.data, (project: DeletedProject) => {
            Card({ inset: 16 }) {
              this.row(project)
            }
          }, (project: DeletedProject) => project.id)
          if (this.projects.hasMore) {
            Button($r('app.string.projects_more'))
              .buttonStyle(ButtonStyleMode.TEXTUAL)
              .onClick(() => this.projects.loadMore())
          }
        }
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
