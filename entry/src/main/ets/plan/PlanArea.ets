import { ListQueryV2 } from 'hydrant';
import { SyncStatus } from '../edits/SyncStatus';
import { DrainPoint } from '../points/DrainPoint';
import { PointEditor } from '../points/PointEditor';
import { PointList } from '../points/PointList';
import { PointPanel } from '../points/PointPanel';
import { SummaryPanel } from '../points/SummaryPanel';
import { Moves } from './Moves';
import { PlanFrame } from './PlanFrame';
import { PlanProject } from './PlanProject';
import { PlanView } from './PlanView';

// In vp.
const PANEL_WIDTH = 344;
/** Fixed, so that the plan stays where it is when a point is selected. */
const PANEL_HEIGHT = 330;
/** From this width, the panel stands beside the plan. */
const WIDE = 680;
/** From this height, the list fits above the panel there. */
const TALL = 520;

/** The plan, the list of its points, and a panel with the selected point or else the summary. */
@ComponentV2
export struct PlanArea {
  @Param @Require project: PlanProject;
  @Param @Once @Require points: ListQueryV2<DrainPoint>;
  @Param @Once @Require editor: PointEditor;
  @Local private chosen: DrainPoint | undefined = undefined;
  @Local private wide: boolean = false;
  @Local private listBeside: boolean = false;
  @Local private listing: boolean = false;
  private readonly frame: PlanFrame = new PlanFrame();
  private readonly moves: Moves = new Moves(this.editor);

  /** A point that has been deleted, here or by a colleague, is not selected. */
  @Computed
  get selected(): DrainPoint | undefined {
    return this.chosen && this.points.data.includes(this.chosen) ? this.chosen : undefined;
  }

  private addPoint(): void {
    const point = new DrainPoint();
    point.drainPointType = this.selected?.drainPointType ?? point.drainPointType;
    this.frame.placeNew(point, this.points.data);
    this.editor.add(point, this.points.data);
    this.chosen = point;
  }

  private reveal(point: DrainPoint): void {
    this.chosen = point;
    this.frame.reveal(point, this.points.data);
  }

  private undoMove(): void {
    const point = this.moves.undo(this.points.data);
    if (point) {
      this.chosen = point;
      this.frame.centerOn(point);
    }
  }

  @Builder
  private notices() {
    Row({ space: 8 }) {
      // The tints are translucent, and need a plain ground over the plan.
      Stack() {
        SyncStatus({
          offline: this.points.offline,
          failing: this.points.error !== undefined,
          typing: this.editor.typing
        })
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
  }

  @Builder
  private buttons() {
    Row({ space: 8 }) {
      if (this.moves.canUndo(this.points.data)) {
        Button($r('app.string.plan_undo_move'))
          .id('plan_undo')
          .height(48)
          .fontSize(14)
          .fontColor($r('app.color.text'))
          .backgroundColor($r('app.color.card'))
          .border({ width: 1, color: $r('app.color.divider') })
          .onClick(() => this.undoMove())
      }
      if (!this.listBeside && this.points.data.length > 0) {
        Button({ type: ButtonType.Circle }) {
          Image($r('app.media.ic_list')).width(22).height(22).fillColor($r('app.color.text')).draggable(false)
        }
        .id('points_open')
        .size({ width: 48, height: 48 })
        .backgroundColor($r('app.color.card'))
        .border({ width: 1, color: $r('app.color.divider') })
        .accessibilityText($r('app.string.plan_summary'))
        .onClick(() => this.listing = true)
      }
      Button({ type: ButtonType.Circle }) {
        Image($r('app.media.ic_add')).width(24).height(24).fillColor($r('app.color.on_accent')).draggable(false)
      }
      .id('point_add')
      .size({ width: 48, height: 48 })
      .accessibilityText($r('app.string.point_add'))
      .onClick(() => this.addPoint())
    }
    .margin(10)
  }

  @Builder
  private list() {
    Stack() {
      PointList({
        points: this.points.data,
        selected: this.selected,
        onSelect: (point: DrainPoint) => {
          this.listing = false;
          this.reveal(point);
        }
      })
    }
    .size({ width: '100%', height: '100%' })
  }

  @Builder
  private panel() {
    // A new key builds it again for each point, scrolled to its top.
    ForEach([this.selected ?? null], (point: DrainPoint | null) => {
      Scroll() {
        Column() {
          if (point === null) {
            SummaryPanel({ points: this.points.data })
          } else {
            PointPanel({ point: point, editor: this.editor, onClose: () => this.chosen = undefined })
          }
        }
        .width('100%')
        .padding({ left: 16, right: 16, top: 8, bottom: 12 })
      }
      .id('point_panel')
      .width('100%')
      .height(this.listBeside ? PANEL_HEIGHT : '100%')
      .align(Alignment.Top)
      .borderRadius(20)
      .backgroundColor($r('app.color.card'))
    }, (point: DrainPoint | null) => point?.uuid ?? 'summary')
  }

  build() {
    Flex({ direction: this.wide ? FlexDirection.Row : FlexDirection.Column }) {
      Stack({ alignContent: Alignment.BottomEnd }) {
        PlanView({
          project: this.project,
          points: this.points.data,
          frame: this.frame,
          moves: this.moves,
          selected: this.selected,
          onSelect: (point: DrainPoint | undefined) => this.chosen = point
        })
        this.notices()
        this.buttons()
      }
      .id('plan_view')
      .size({ width: this.wide ? undefined : '100%', height: this.wide ? '100%' : undefined })
      .layoutWeight(1)
      .borderRadius(20)
      .clip(true)
      .backgroundColor($r('app.color.field'))

      Column({ space: 12 }) {
        if (this.listBeside) {
          Stack() {
            this.list()
          }
          .width('100%')
          .layoutWeight(1)
          .borderRadius(20)
          .clip(true)
          .backgroundColor($r('app.color.card'))
        }
        this.panel()
      }
      .size({ width: this.wide ? PANEL_WIDTH : '100%', height: this.wide ? '100%' : PANEL_HEIGHT })
      // The keyboard leaves little room.
      .constraintSize({ maxHeight: this.wide ? '100%' : '65%' })
      .margin(this.wide ? { left: 12 } : { top: 12 })
    }
    .size({ width: '100%', height: '100%' })
    .padding({ left: 16, right: 16, top: 4, bottom: 8 })
    .onSizeChange((_before: SizeOptions, size: SizeOptions) => {
      this.wide = (size.width as number) >= WIDE;
      this.listBeside = this.wide && (size.height as number) >= TALL;
    })
    .bindSheet(this.listing, this.list(), {
      title: { title: $r('app.string.plan_summary') },
      backgroundColor: $r('app.color.card'),
      onDisappear: () => this.listing = false
    })
  }
}
