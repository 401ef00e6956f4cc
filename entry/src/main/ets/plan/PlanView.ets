import { Bitmap, HoldDrag, PinchPan, TapOrDoubleTap } from 'hydrant';
import { DrainPoint } from '../points/DrainPoint';
import { numberText, pointName } from '../points/labels';
import { PointGlyph } from '../points/PointGlyph';
import { PlanKind } from '../projects/Project';
import { Moves } from './Moves';
import { PlanFrame } from './PlanFrame';
import { PlanProject } from './PlanProject';
import { PlanShape } from './PlanShape';
import { BlankSheet, PictureSheet } from './PlanSheet';

const DOUBLE_TAP_ZOOM = 2.5;
/** Room around the plan, in vp on the screen, so that a marker at its edge shows whole, and clear of the buttons. */
const INSET_X = 22;
const INSET_Y = 72;

/** The plan with its drain points on top. */
@ComponentV2
export struct PlanView {
  @Param @Require project: PlanProject;
  @Param @Require points: DrainPoint[];
  @Param @Once @Require frame: PlanFrame;
  @Param @Once @Require moves: Moves;
  @Param selected: DrainPoint | undefined = undefined;
  @Event onSelect: (point: DrainPoint | undefined) => void;
  @Local private dragging: boolean = false;
  /** The picture that is shown. */
  private bytes: Uint8Array | undefined = undefined;
  private picture: Bitmap | undefined = undefined;

  aboutToAppear(): void {
    this.fit();
  }

  @Monitor('project.plan.kind', 'project.plan.width', 'project.plan.height', 'project.plan.drawnWidth',
    'project.plan.drawnHeight')
  fit(): void {
    const sheet = this.project.plan;
    this.frame.shape = new PlanShape(sheet, this.bytes, sheet.kind === PlanKind.Image ? this.picture : undefined);
  }

  /** Keeps markers near one size on the screen. It moves in steps, so that a pinch does not redraw them each frame. */
  @Computed
  get markerScale(): number {
    return Math.pow(2, -Math.round(Math.log2(this.frame.zoomer.scale) * 3) / 3);
  }

  /** The last marker is drawn on top, and gets the touch where two overlap. A new order draws none of them again. */
  @Computed
  get stacked(): DrainPoint[] {
    const others = this.points.filter((point: DrainPoint) => point !== this.selected);
    return this.selected ? others.concat(this.selected) : others;
  }

  @Builder
  private marker(point: DrainPoint) {
    HoldDrag({
      x: this.frame.place(point).x,
      y: this.frame.place(point).y,
      minX: 0,
      minY: 0,
      maxX: this.frame.size.x,
      maxY: this.frame.size.y,
      centered: true,
      contentScale: this.markerScale,
      onHold: () => {
        this.dragging = true;
        this.onSelect(point);
      },
      onCancel: () => this.dragging = false,
      onCommit: (x: number, y: number) => {
        this.dragging = false;
        this.moves.make(point, (draft: DrainPoint) => this.frame.move(draft, x, y));
      }
    }) {
      Stack() {
        PointGlyph({ type: point.drainPointType, flow: point.flowType })
        // The plan is light in both themes.
        Text(numberText(point))
          .id(`number_${point.uuid}`)
          .fontSize('11vp')
          .fontWeight(FontWeight.Bold)
          .fontColor('#182431')
          .maxLines(1)
          .padding({ left: 3, right: 3 })
          .borderRadius(6)
          .backgroundColor('#E6FFFFFF')
          .translate({ y: 25 })
      }
      .id(`point_${point.uuid}`)
      .size({ width: 36, height: 36 })
      .accessibilityText(pointName(point))
    }
  }

  build() {
    PinchPan({
      contentWidth: this.frame.size.x,
      contentHeight: this.frame.size.y,
      insetX: INSET_X,
      insetY: INSET_Y,
      controller: this.frame.zoomer
    }) {
      TapOrDoubleTap({
        onTap: (x: number, y: number) => this.onSelect(this.frame.nearest(this.points, x, y)),
        onDoubleTap: (x: number, y: number) =>
          this.frame.zoomer.zoomTo(this.frame.zoomer.zoom > 1 ? 1 : DOUBLE_TAP_ZOOM, x, y)
      }) {
        Stack({ alignContent: Alignment.TopStart }) {
          if (this.project.plan.kind === PlanKind.Image) {
            PictureSheet({
              projectId: this.project.id,
              revision: this.project.plan.revision,
              onLoad: (bytes: Uint8Array | undefined, picture: Bitmap) => {
                this.bytes = bytes;
                this.picture = picture;
                this.fit();
              }
            })
          } else {
            BlankSheet({ aspect: this.frame.shape.aspect })
          }
          ForEach(this.stacked, (point: DrainPoint) => {
            this.marker(point)
          }, (point: DrainPoint) => point.uuid)
          // One ring for the selection, so that selecting a point draws no marker again.
          if (this.selected && !this.dragging) {
            Stack()
              .id('plan_selection')
              .hitTestBehavior(HitTestMode.None)
              .size({ width: 38, height: 38 })
              .border({ width: 3, radius: 20, color: '#0A59F7' })
              .backgroundColor('#260A59F7')
              .markAnchor({ x: '50%', y: '50%' })
              .scale({ x: this.markerScale, y: this.markerScale })
              .translate({ x: this.frame.place(this.selected).x, y: this.frame.place(this.selected).y })
          }
        }
        .id('plan_sheet')
        .size({ width: this.frame.size.x, height: this.frame.size.y })
      }
    }
  }
}
