import { middleOf, Point2D } from './geometry';
import { Camera, cameraOf, PinchPanController } from './PinchPanController';

/**
 * Pinch and pan together: a Parallel group. It fills its parent, and starts with the content fitted.
 * The content is laid out once, at `contentWidth` × `contentHeight` from the top left, and is moved as one layer.
 */
@ComponentV2
export struct PinchPan {
  @Param @Require contentWidth: number;
  @Param @Require contentHeight: number;
  /** As multiples of the scale that fits the content. */
  @Param minZoom: number = 1;
  @Param maxZoom: number = 8;
  /** Room around the content at any zoom, in vp on the screen, for markers that reach over its edge. */
  @Param insetX: number = 0;
  @Param insetY: number = 0;
  @Param @Once controller: PinchPanController = new PinchPanController();
  /** When a pinch or a pan ends. */
  @Event onSettle: () => void;
  @BuilderParam content: () => void;
  @Local measured: boolean = false;
  private viewWidth: number = 0;
  private viewHeight: number = 0;
  // Both gestures report totals since their start. Applying the differences lets them overlap.
  private panned: Point2D = { x: 0, y: 0 };
  private pinched: number = 1;

  @Monitor('contentWidth', 'contentHeight', 'minZoom', 'maxZoom', 'insetX', 'insetY')
  reframe(): void {
    if (this.viewWidth > 0 && this.viewHeight > 0) {
      this.camera().show(this.camera().viewport.reframe({
        viewWidth: this.viewWidth,
        viewHeight: this.viewHeight,
        contentWidth: this.contentWidth,
        contentHeight: this.contentHeight,
        minZoom: this.minZoom,
        maxZoom: this.maxZoom,
        insetX: this.insetX,
        insetY: this.insetY
      }));
      this.measured = true;
    }
  }

  build() {
    Stack() {
      Stack({ alignContent: Alignment.TopStart }) {
        this.content()
      }
      .size({ width: this.contentWidth, height: this.contentHeight })
      .position({ x: 0, y: 0 })
      .scale({ x: this.camera().scale, y: this.camera().scale, centerX: 0, centerY: 0 })
      .translate({ x: this.camera().offset.x, y: this.camera().offset.y })
      .opacity(this.measured ? 1 : 0)
    }
    .size({ width: '100%', height: '100%' })
    .clip(true)
    .accessibilityDescription($r('app.string.hydrant_pinch_pan'))
    .onSizeChange((_before: SizeOptions, size: SizeOptions) => {
      this.viewWidth = size.width as number;
      this.viewHeight = size.height as number;
      this.reframe();
    })
    // The pan comes first: it carries the content to where the fingers now are, and the pinch zooms about them.
    .gesture(
      GestureGroup(GestureMode.Parallel,
        PanGesture()
          .onActionStart(() => {
            this.panned = { x: 0, y: 0 };
          })
          .onActionUpdate((event: GestureEvent) => this.pan(event))
          .onActionEnd(() => this.onSettle())
          .onActionCancel(() => this.onSettle()),
        PinchGesture()
          .onActionStart((event: GestureEvent) => {
            this.pinched = 1;
            this.pinch(event);
          })
          .onActionUpdate((event: GestureEvent) => this.pinch(event))
          .onActionEnd(() => this.onSettle())
          .onActionCancel(() => this.onSettle())
      )
    )
  }

  private camera(): Camera {
    return cameraOf(this.controller);
  }

  private pan(event: GestureEvent): void {
    this.camera().show(this.camera().viewport.panBy(event.offsetX - this.panned.x, event.offsetY - this.panned.y));
    this.panned = { x: event.offsetX, y: event.offsetY };
  }

  private pinch(event: GestureEvent): void {
    // A wheel can turn the scale down to 0, and two fingers on one spot make it infinite.
    if (event.scale > 0 && event.scale < Infinity) {
      const viewport = this.camera().viewport;
      // pinchCenterX and pinchCenterY stay where the fingers landed.
      this.camera().show(viewport.zoomTo(viewport.zoom * event.scale / this.pinched, middleOf(event)));
      this.pinched = event.scale;
    }
  }
}

@Preview
@Component
struct PinchPanPreview {
  build() {
    PinchPan({ contentWidth: 400, contentHeight: 300 }) {
      Text('Pinch and pan')
        .size({ width: 400, height: 300 })
        .textAlign(TextAlign.Center)
        .backgroundColor($r('app.color.hydrant_field'))
    }
  }
}
