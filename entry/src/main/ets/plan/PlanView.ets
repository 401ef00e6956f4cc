import { HoldDrag, PinchPan, TapOrDoubleTap } from 'hydrant';
import { PlanKind } from '../projects/Project';
import { DrainPoint } from './DrainPoint';
import { typeLabel } from './labels';
import { PlanFrame } from './PlanFrame';
import { PlanProject } from './PlanProject';
import { BlankSheet, PictureSheet } from './PlanSheet';
import { PointEditor } from './PointEditor';
import { TypeGlyph } from './TypeGlyph';

const DOUBLE_TAP_ZOOM = 2.5;

/** The plan with its drain points on top. */
@ComponentV2
export struct PlanView {
  @Param @Require project: PlanProject;
  @Param @Require points: DrainPoint[];
  @Param @Once @Require frame: PlanFrame;
  @Param @Once @Require editor: PointEditor;
  @Param selected: DrainPoint | undefined = undefined;
  @Event onSelect: (point: DrainPoint | undefined) => void;
  @Local private dragging: boolean = false;

  aboutToAppear(): void {
    this.fit();
  }

  @Monitor('project.plan.width', 'project.plan.height')
  fit(): void {
    this.frame.fit(this.project.plan);
  }

  /** Keeps markers near one size on the screen. It moves in steps, so that a pinch does not redraw them each frame. */
  @Computed
  get markerScale(): number {
    return Math.pow(2, -Math.round(Math.log2(this.frame.zoomer.scale) * 3) / 3);
  }

  @Builder
  private marker(point: DrainPoint) {
    HoldDrag({
      x: this.frame.place(point).x,
      y: this.frame.place(point).y,
      minX: 0,
      minY: 0,
      maxX: this.frame.width * this.frame.unit,
      maxY: this.frame.height * this.frame.unit,
      centered: true,
      contentScale: this.markerScale,
      onHold: () => {
        this.dragging = true;
        this.onSelect(point);
      },
      onCancel: () => this.dragging = false,
      onCommit: (x: number, y: number) => {
        this.dragging = false;
        this.editor.change(point, (draft: DrainPoint) => this.frame.move(draft, x, y));
      }
    }) {
      Stack() {
        TypeGlyph({ type: point.drainPointType })
      }
      .id(`point_${point.uuid}`)
      .size({ width: 36, height: 36 })
      .accessibilityText(typeLabel(point.drainPointType))
    }
  }

  build() {
    PinchPan({
      contentWidth: this.frame.width * this.frame.unit,
      contentHeight: this.frame.height * this.frame.unit,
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
              onAspect: (aspect: number) => this.frame.fit(this.project.plan, aspect)
            })
          } else {
            BlankSheet({ aspect: this.frame.width / this.frame.height })
          }
          // One ring for the selection, so that selecting a point draws no marker again.
          if (this.selected && !this.dragging) {
            Stack()
              .size({ width: 40, height: 40 })
              .border({ width: 2, radius: 20, color: '#0A59F7' })
              .backgroundColor('#260A59F7')
              .markAnchor({ x: '50%', y: '50%' })
              .scale({ x: this.markerScale, y: this.markerScale })
              .translate({ x: this.frame.place(this.selected).x, y: this.frame.place(this.selected).y })
          }
          ForEach(this.points, (point: DrainPoint) => {
            this.marker(point)
          }, (point: DrainPoint) => point.uuid)
        }
        .id('plan_sheet')
        .size({ width: this.frame.width * this.frame.unit, height: this.frame.height * this.frame.unit })
      }
    }
  }
}
