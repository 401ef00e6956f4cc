import { clamp, Point2D } from './geometry';

/**
 * Hold, then drag: a Sequence. A quick swipe goes to the list or the view around it, and a tap to its content.
 * The position is an offset from where the parent lays it out, in the parent's units, however those are zoomed.
 */
@ComponentV2
export struct HoldDrag {
  /** With `x` and `y`, the parent owns the position and takes it in `onCommit`. Without, it stays where dropped. */
  @Param x: number | undefined = undefined;
  @Param y: number | undefined = undefined;
  @Param minX: number = -Infinity;
  @Param maxX: number = Infinity;
  @Param minY: number = -Infinity;
  @Param maxY: number = Infinity;
  /** Puts the content's centre at the position, as for a marker, instead of its top left corner. */
  @Param centered: boolean = false;
  /** Scales the content about its centre. Inside a PinchPan, `1 / controller.scale` keeps its size on the screen. */
  @Param contentScale: number = 1;
  @Param holdMs: number = 500;
  /** With 0 when the hold is recognised, then with 1, 2 and so on for each further `holdMs` before the drag. */
  @Event onHold: (repeats: number) => void;
  @Event onMove: (x: number, y: number) => void;
  @Event onCommit: (x: number, y: number) => void;
  /** After `onHold`, when the finger lifted without a drag or the system took the touch. The content is back. */
  @Event onCancel: () => void;
  @BuilderParam content: () => void;
  /** Where the content is, from the hold until the finger lifts. */
  @Local lifted: Point2D | undefined = undefined;
  @Local dropped: Point2D = { x: 0, y: 0 };
  private start: Point2D = { x: 0, y: 0 };
  private repeats: number = 0;
  private dragging: boolean = false;

  build() {
    Stack() {
      this.content()
    }
    // The border is always there, so that showing it moves nothing.
    .border({
      width: 2,
      radius: 12,
      style: this.lifted ? BorderStyle.Dashed : BorderStyle.Solid,
      color: this.lifted ? $r('app.color.hydrant_accent') : Color.Transparent
    })
    .markAnchor(this.centered ? { x: '50%', y: '50%' } : { x: 0, y: 0 })
    .scale({ x: this.contentScale, y: this.contentScale })
    .translate({ x: this.place().x, y: this.place().y })
    .accessibilityDescription($r('app.string.hydrant_hold_drag'))
    // An Image's own drag and drop would win over a plain `gesture`.
    .priorityGesture(
      GestureGroup(GestureMode.Sequence,
        LongPressGesture({ repeat: true, duration: this.holdMs })
          .onAction((event: GestureEvent) => this.hold(event.repeat)),
        // The threshold is in zoomed units, so the usual 5 would be 40 vp of glass at a zoom of 8.
        PanGesture({ distance: 1 })
          .onActionUpdate((event: GestureEvent) => this.move(event))
          .onActionEnd(() => this.drop())
          .onActionCancel(() => this.cancel())
      )
        .onCancel(() => this.cancel())
    )
  }

  private place(): Point2D {
    const resting: Point2D = { x: this.x ?? this.dropped.x, y: this.y ?? this.dropped.y };
    return this.lifted ?? resting;
  }

  private hold(isRepeat: boolean): void {
    if (!isRepeat) {
      this.start = this.place();
      this.lifted = this.start;
      this.repeats = 0;
      this.dragging = false;
      this.onHold(0);
    } else if (this.lifted && !this.dragging) {
      // A Sequence never stops its long press, which goes on repeating through the drag.
      this.onHold(++this.repeats);
    }
  }

  private move(event: GestureEvent): void {
    const x = clamp(this.start.x + event.offsetX * this.contentScale, this.minX, this.maxX);
    const y = clamp(this.start.y + event.offsetY * this.contentScale, this.minY, this.maxY);
    this.dragging = true;
    this.lifted = { x, y };
    this.onMove(x, y);
  }

  private drop(): void {
    const end = this.place();
    this.dropped = end;
    this.lifted = undefined;
    this.onCommit(end.x, end.y);
  }

  private cancel(): void {
    // A Sequence also reports as cancelled each tap and scroll that never became a hold.
    if (this.lifted) {
      this.lifted = undefined;
      this.onCancel();
    }
  }
}

@Preview
@Component
struct HoldDragPreview {
  build() {
    Stack({ alignContent: Alignment.TopStart }) {
      HoldDrag({ minX: 0, maxX: 200, minY: 0, maxY: 200 }) {
        Text('Hold, then drag').padding(16)
      }
    }
    .size({ width: '100%', height: '100%' })
  }
}
