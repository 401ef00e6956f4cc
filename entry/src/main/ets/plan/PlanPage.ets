import { classOf, ListQueryV2, QueryV2 } from 'hydrant';
import { IconButton } from '../common/IconButton';
import { errorMessage } from '../common/messages';
import { Empty, Failed } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { SyncStatus } from '../edits/SyncStatus';
import { session } from '../session/Session';
import { DrainPoint } from './DrainPoint';
import { importPicture } from './importPicture';
import { PlanFrame } from './PlanFrame';
import { PlanProject } from './PlanProject';
import { PlanView } from './PlanView';
import { PointEditor } from './PointEditor';
import { PointPanel } from './PointPanel';
import { Summary } from './Summary';
import { SummaryPanel } from './SummaryPanel';

const POLL_MS = 3000;

@ComponentV2
export struct PlanPage {
  /** A copy of the list's row. It stands in until the project has loaded, which offline it may never do. */
  @Param @Once @Require listed: PlanProject;
  private readonly path: string = `/projects/${this.listed.id}`;
  @Local private project: QueryV2<PlanProject> =
    new QueryV2(session.account, this.path, classOf(PlanProject), { pollEvery: 5 * POLL_MS });
  @Local private points: ListQueryV2<DrainPoint> =
    new ListQueryV2(session.account, `${this.path}/points`, classOf(DrainPoint), { pollEvery: POLL_MS });
  @Local private summary: QueryV2<Summary> =
    new QueryV2(session.account, `${this.path}/summary`, classOf(Summary), { pollEvery: POLL_MS });
  @Local private chosen: DrainPoint | undefined = undefined;
  @Local private wide: boolean = false;
  private readonly frame: PlanFrame = new PlanFrame();
  private readonly editor: PointEditor = new PointEditor(this.listed.id, (reason: string) => this.toast(reason));

  aboutToAppear(): void {
    this.project.start();
    this.points.start();
    this.summary.start();
  }

  aboutToDisappear(): void {
    this.project.stop();
    this.points.stop();
    this.summary.stop();
  }

  @Computed
  get shown(): PlanProject | undefined {
    return this.project.data ?? (this.project.status === 'loading' || this.project.offline ? this.listed : undefined);
  }

  /** A point that has been deleted, here or by a colleague, is no longer selected. */
  @Computed
  get selected(): DrainPoint | undefined {
    return this.chosen && this.points.data.includes(this.chosen) ? this.chosen : undefined;
  }

  private toast(message: string): void {
    this.getUIContext().getPromptAction().showToast({ message: message, duration: 4000 });
  }

  private choosePicture(): void {
    importPicture(this.project.data as PlanProject).catch((error: Error) => this.toast(error.message));
  }

  private addPoint(): void {
    const point = new DrainPoint();
    point.drainPointType = this.selected?.drainPointType ?? point.drainPointType;
    this.frame.placeNew(point, this.points.data);
    this.editor.add(point);
    this.chosen = point;
  }

  @Builder
  private plan() {
    Stack({ alignContent: Alignment.BottomEnd }) {
      PlanView({
        project: this.shown ?? this.listed,
        points: this.points.data,
        frame: this.frame,
        editor: this.editor,
        selected: this.selected,
        onSelect: (point: DrainPoint | undefined) => this.chosen = point
      })
      Row({ space: 8 }) {
        // The tints are translucent, and need a plain ground over the plan.
        Stack() {
          SyncStatus({ offline: this.points.offline })
        }
        .borderRadius(16)
        .backgroundColor($r('app.color.card'))

        if (this.points.status === 'error') {
          Text($r('app.string.plan_no_points'))
            .id('plan_no_points')
            .fontSize(12)
            .fontColor($r('app.color.text'))
            .constraintSize({ maxWidth: 200 })
            .padding(8)
            .borderRadius(14)
            .backgroundColor($r('app.color.card'))
        }
      }
      .alignItems(VerticalAlign.Top)
      .position({ x: 10, y: 10 })

      Button({ type: ButtonType.Circle }) {
        Image($r('app.media.ic_add')).width(24).height(24).fillColor($r('app.color.on_accent')).draggable(false)
      }
      .id('point_add')
      .size({ width: 48, height: 48 })
      .margin(12)
      .accessibilityText($r('app.string.point_add'))
      .onClick(() => this.addPoint())
    }
    .id('plan_view')
    .width(this.wide ? undefined : '100%')
    .height(this.wide ? '100%' : undefined)
    .layoutWeight(1)
    .borderRadius(20)
    .clip(true)
    .backgroundColor($r('app.color.field'))
  }

  @Builder
  private panel() {
    // Its height is fixed, so that the plan stays where it is when a point is selected.
    Scroll() {
      Column() {
        ForEach(this.selected ? [this.selected] : [], (point: DrainPoint) => {
          PointPanel({ point: point, editor: this.editor, onClose: () => this.chosen = undefined })
        }, (point: DrainPoint) => point.uuid)
        if (!this.selected) {
          SummaryPanel({ summary: this.summary.data })
        }
      }
      .width('100%')
      .padding({ left: 16, right: 16, top: 12, bottom: 12 })
    }
    .width(this.wide ? 344 : '100%')
    .height(this.wide ? '100%' : 280)
    .margin(this.wide ? { left: 12 } : { top: 12 })
    .align(Alignment.Top)
    .scrollBar(BarState.Off)
    .borderRadius(20)
    .backgroundColor($r('app.color.card'))
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({
          title: (this.shown ?? this.listed).title,
          subtitle: session.onSample ? $r('app.string.sample') : '',
          back: true
        }) {
          if (this.project.data) {
            IconButton({ icon: $r('app.media.ic_picture'), label: $r('app.string.plan_import') })
              .id('plan_import')
              .onClick(() => this.choosePicture())
          }
        }

        if (this.shown) {
          Flex({ direction: this.wide ? FlexDirection.Row : FlexDirection.Column }) {
            this.plan()
            this.panel()
          }
          .width('100%')
          .layoutWeight(1)
          .padding({ left: 16, right: 16, top: 4, bottom: 8 })
        } else if (this.project.error && this.project.error.status !== 404) {
          Failed({ reason: errorMessage(this.project.error), retry: () => this.project.refetch() })
        } else {
          Empty({ message: $r('app.string.plan_deleted') })
        }
      }
      .size({ width: '100%', height: '100%' })
      .onSizeChange((_before: SizeOptions, size: SizeOptions) => this.wide = Number(size.width) >= 680)
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
