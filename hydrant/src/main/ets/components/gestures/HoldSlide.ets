import { fingersOf } from './geometry';
import { SlideTracker, Zone } from './SlideTracker';

/** For each group that has a target. */
const trackers: Map<string, SlideTracker> = new Map();

/**
 * Hold this, then slide onto a SlideTarget of the same group.
 * ArkUI sends a touch only to what it landed on, so this follows the finger and tells the targets.
 */
@ComponentV2
export struct HoldSlide {
  /** Names the targets that belong to it. Unique among the pages that are open. */
  @Param @Once @Require group: string;
  @Param holdMs: number = 500;
  /** The time to show the targets, if they are not always there. */
  @Event onHold: () => void;
  /** Once for each `onHold`, after the target's `onRelease` if there was one. */
  @Event onEnd: (released: boolean) => void;
  @BuilderParam content: () => void;
  private holding: boolean = false;

  aboutToDisappear(): void {
    if (this.holding) {
      trackers.get(this.group)?.cancel();
    }
  }

  build() {
    Stack() {
      this.content()
    }
    .accessibilityDescription($r('app.string.hydrant_hold_slide'))
    .priorityGesture(
      GestureGroup(GestureMode.Sequence,
        LongPressGesture({ duration: this.holdMs })
          .onAction(() => {
            this.holding = true;
            this.onHold();
          }),
        PanGesture({ distance: 1 })
          .onActionUpdate((event: GestureEvent) => this.follow(event))
          .onActionEnd((event: GestureEvent) => {
            this.follow(event);
            this.end(trackers.get(this.group)?.release() ?? false);
          })
          .onActionCancel(() => this.end(false))
      )
        .onCancel(() => this.end(false))
    )
  }

  private follow(event: GestureEvent): void {
    const fingers = fingersOf(event);
    if (fingers.length > 0) {
      trackers.get(this.group)?.moveTo(fingers[0].globalX, fingers[0].globalY);
    }
  }

  private end(released: boolean): void {
    if (this.holding) {
      this.holding = false;
      trackers.get(this.group)?.cancel();
      this.onEnd(released);
    }
  }
}

/** Hears a finger that slides over it from the HoldSlide of its group. It may be anywhere in the window. */
@ComponentV2
export struct SlideTarget {
  @Param @Once @Require group: string;
  @Event onEnter: () => void;
  /** Once for each `onEnter`, also just before `onRelease`. */
  @Event onLeave: () => void;
  @Event onRelease: () => void;
  @BuilderParam content: () => void;
  private zone: Zone = new Zone();

  aboutToAppear(): void {
    this.zone.enter = () => this.onEnter();
    this.zone.leave = () => this.onLeave();
    this.zone.release = () => this.onRelease();
    const tracker = trackers.get(this.group) ?? new SlideTracker();
    trackers.set(this.group, tracker);
    tracker.add(this.zone);
  }

  aboutToDisappear(): void {
    const tracker = trackers.get(this.group);
    tracker?.remove(this.zone);
    if (tracker?.isEmpty()) {
      trackers.delete(this.group);
    }
  }

  build() {
    Stack() {
      this.content()
    }
    .onAreaChange((_before: Area, area: Area) => {
      this.zone.left = area.globalPosition.x as number;
      this.zone.top = area.globalPosition.y as number;
      this.zone.width = area.width as number;
      this.zone.height = area.height as number;
    })
  }
}

@Preview
@Component
struct HoldSlidePreview {
  @State heard: string = 'B';

  build() {
    Row({ space: 48 }) {
      HoldSlide({ group: 'preview' }) {
        Button('Hold A')
      }

      SlideTarget({
        group: 'preview',
        onEnter: () => {
          this.heard = 'Entered';
        },
        onRelease: () => {
          this.heard = 'Released';
        }
      }) {
        Button(this.heard)
      }
    }
  }
}
