import { classOf, ListQueryV2, QueryV2 } from 'hydrant';
import { IconButton } from '../common/IconButton';
import { errorMessage } from '../common/messages';
import { Routes } from '../common/Routes';
import { Empty, Failed } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { attempt, toast } from '../common/toast';
import { DrainPoint } from '../points/DrainPoint';
import { PointEditor, pointsPath } from '../points/PointEditor';
import { restoreProject } from '../projects/restoreProject';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';
import { importPicture } from './importPicture';
import { PlanArea } from './PlanArea';
import { PlanProject } from './PlanProject';

const POLL_MS = 3000;

@ComponentV2
export struct PlanPage {
  /** A copy of the list's row. It stands in until the project has loaded, which offline it may never do. */
  @Param @Once @Require listed: PlanProject;
  // A project that the server has lost is made again from what these keep.
  @Local private project: QueryV2<PlanProject> = new QueryV2(session, `/projects/${this.listed.id}`,
    classOf(PlanProject), { pollEvery: 5 * POLL_MS, keepIfGone: true });
  @Local private points: ListQueryV2<DrainPoint> =
    new ListQueryV2(session, pointsPath(this.listed.id), classOf(DrainPoint), { pollEvery: POLL_MS, keepIfGone: true });
  private readonly editor: PointEditor =
    new PointEditor(this.listed, (reason: string) => toast(this.getUIContext(), reason));

  aboutToAppear(): void {
    this.project.start();
    this.points.start();
  }

  aboutToDisappear(): void {
    this.project.stop();
    this.points.stop();
  }

  @Computed
  get shown(): PlanProject | undefined {
    if (this.points.error?.status === 404 && !this.points.offline) {
      return undefined;
    }
    return this.project.data ?? (this.project.status === 'loading' || this.project.offline ? this.listed : undefined);
  }

  private choosePicture(): void {
    attempt(this.getUIContext(), () => importPicture(this.getUIContext(), this.project.data as PlanProject));
  }

  private restore(): void {
    attempt(this.getUIContext(), () => restoreProject(this.getUIContext(), this.listed.id));
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({
          title: (this.shown ?? this.listed).title,
          subtitle: serverChoice.onSample ? $r('app.string.sample') : '',
          back: true
        }) {
          if (this.shown && this.project.data) {
            IconButton({ icon: $r('app.media.ic_picture'), label: $r('app.string.plan_import') })
              .id('plan_import')
              .onClick(() => this.choosePicture())
          }
          if (this.shown) {
            IconButton({ icon: $r('app.media.ic_export'), label: $r('app.string.export_title') })
              .id('plan_export')
              .onClick(() => Routes.open('export', this.shown))
          }
        }

        Column() {
          if (this.shown) {
            PlanArea({ project: this.shown ?? this.listed, points: this.points, editor: this.editor })
          } else if (this.project.error && this.project.error.status !== 404) {
            Failed({ reason: errorMessage(this.project.error), retry: () => this.project.refetch() })
          } else {
            Empty({ message: $r('app.string.plan_deleted') })
            Button($r('app.string.restore_project'))
              .id('plan_restore')
              .onClick(() => this.restore())
          }
        }
        .width('100%')
        .layoutWeight(1)
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
