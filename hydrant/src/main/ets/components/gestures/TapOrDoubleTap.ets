import { middleOf } from './geometry';

/** Without a limit, a tap and then a quick drag would count as a double tap. */
const TAP_TRAVEL_VP = 16;

/**
 * A tap or a double tap, never both: an Exclusive group. The tap is reported 300 ms late, when no second has come.
 * Positions are from the content's top left corner, in its own units, however those are zoomed.
 */
@ComponentV2
export struct TapOrDoubleTap {
  @Event onTap: (x: number, y: number) => void;
  @Event onDoubleTap: (x: number, y: number) => void;
  @BuilderParam content: () => void;

  build() {
    Stack() {
      this.content()
    }
    .accessibilityDescription($r('app.string.hydrant_tap_or_double_tap'))
    // The double tap has to come first, or the single tap always wins.
    .gesture(
      GestureGroup(GestureMode.Exclusive,
        TapGesture({ count: 2, distanceThreshold: TAP_TRAVEL_VP })
          .onAction((event: GestureEvent) => this.onDoubleTap(middleOf(event).x, middleOf(event).y)),
        TapGesture({ count: 1, distanceThreshold: TAP_TRAVEL_VP })
          .onAction((event: GestureEvent) => this.onTap(middleOf(event).x, middleOf(event).y))
      )
    )
  }
}

@Preview
@Component
struct TapOrDoubleTapPreview {
  @State last: string = 'Tap, or double tap';

  build() {
    TapOrDoubleTap({
      onTap: () => {
        this.last = 'Tap';
      },
      onDoubleTap: () => {
        this.last = 'Double tap';
      }
    }) {
      Text(this.last).padding(48)
    }
  }
}
