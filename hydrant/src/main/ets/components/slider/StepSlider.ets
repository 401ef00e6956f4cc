import { numberText } from '../../core/json/numbers';
import { warnOnce } from '../../core/warn';
import { rangeFault, Steps } from './Steps';

/**
 * A slider that reports exact steps: 0.3, never 0.30000001192. The parent owns the value.
 * When the finger lifts, the thumb goes to `value`, so a parent refuses a commit by not taking it.
 */
@ComponentV2
export struct StepSlider {
  @Param @Require value: number;
  @Param min: number = 0;
  /** Can always be reached, even where it is not a whole number of steps from `min`. */
  @Param max: number = 100;
  @Param step: number = 1;
  /** Shown above the track, across from the value. */
  @Param label: ResourceStr = '';
  /** The id of the track, for UI tests. The value's text gets this id with `_value` added. */
  @Param trackId: string = 'slider';
  @Event format: (value: number) => string = (value: number): string => numberText(value);
  /** For each new value while the finger is down. */
  @Event onChanging: (value: number) => void;
  /** Once for each drag or tap that moved the thumb. Not for one that the system cancels. */
  @Event onCommit: (value: number) => void;
  /** The value under the finger, while there is one. */
  @Local held: number | undefined = undefined;
  /** Where the thumb was when the touch began, while there is one. */
  private began: number | undefined = undefined;
  /** Where the thumb was when Slider reported the end of the touch. */
  private ended: number | undefined = undefined;
  /** The finger that Slider follows: the first to land. */
  private finger: number | undefined = undefined;
  private valueBefore: number = 0;

  /** The range may come from a reply, so a bad one must not stop the app. */
  @Computed
  get fault(): string | undefined {
    const fault = rangeFault(this.min, this.max, this.step);
    if (fault !== undefined) {
      warnOnce(this, fault, `${fault}. Until then, this StepSlider is disabled.`);
    }
    return fault;
  }

  @Computed
  get steps(): Steps {
    return this.fault === undefined ? new Steps(this.min, this.max, this.step) : new Steps(0, 0, 1);
  }

  build() {
    Column() {
      Row({ space: 12 }) {
        Text(this.label)
          .fontSize(16)
          .fontColor($r('app.color.hydrant_text'))
          .layoutWeight(1)
        Text(this.format(this.held ?? this.value))
          .id(`${this.trackId}_value`)
          .fontSize(16)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.hydrant_accent'))
      }
      .width('100%')

      // Each change of `held` draws this again, which is what brings a refused thumb back.
      Slider({
        value: this.steps.positionOf(this.held ?? this.value),
        min: 0,
        max: Math.max(1, this.steps.lastPosition),
        step: 1,
        style: SliderStyle.InSet
      })
        .id(this.trackId)
        .enabled(this.fault === undefined)
        .width('100%')
        // By default the thumb jumps to a finger that lands, also where that finger goes on to scroll the page.
        .sliderInteractionMode(SliderInteraction.SLIDE_AND_CLICK_UP)
        .selectedColor($r('app.color.hydrant_accent'))
        .trackColor($r('app.color.hydrant_field'))
        .accessibilityText(this.format(this.held ?? this.value))
        .accessibilityDescription(this.label as Resource)
        .onChange((position: number, mode: SliderChangeMode) => this.follow(position, mode))
        .onTouch((event: TouchEvent) => this.followTouch(event))
    }
    .width('100%')
  }

  private follow(position: number, mode: SliderChangeMode): void {
    if (mode === SliderChangeMode.Begin) {
      this.began = position;
      this.valueBefore = this.value;
    } else if (mode !== SliderChangeMode.End) {
      this.hold(position);
    } else if (this.finger === undefined) {
      this.commit(position);
    } else {
      this.ended = position;
    }
  }

  /** Slider reports End for a cancelled touch too. Only the touch event, which comes next, tells the two apart. */
  private followTouch(event: TouchEvent): void {
    const finger = event.changedTouches[0].id;
    if (event.type === TouchType.Down) {
      this.finger = this.finger ?? finger;
      return;
    }
    if (finger !== this.finger || event.type === TouchType.Move) {
      return;
    }
    if (event.type === TouchType.Up && this.ended !== undefined) {
      this.commit(this.ended);
    } else {
      this.goBack();
    }
  }

  private hold(position: number): void {
    const before = this.held ?? this.value;
    this.held = this.steps.valueAt(position);
    if (this.held !== before) {
      this.onChanging(this.held);
    }
  }

  private commit(position: number): void {
    if (!this.hasMoved(position)) {
      this.letGo();
      return;
    }
    this.hold(position);
    this.letGo();
    this.onCommit(this.steps.valueAt(position));
  }

  /** A parent that follows `onChanging` is brought back too. */
  private goBack(): void {
    const reached = this.held;
    this.letGo();
    if (reached !== undefined && reached !== this.valueBefore) {
      this.onChanging(this.valueBefore);
    }
  }

  private letGo(): void {
    this.held = undefined;
    this.began = undefined;
    this.ended = undefined;
    this.finger = undefined;
  }

  /** A scroll ends too, and a cancelled drag ends twice. A key or a screen reader moves the thumb without a Moving. */
  private hasMoved(position: number): boolean {
    if (this.held !== undefined) {
      return true;
    }
    return this.began !== undefined && position !== this.began && position !== this.steps.positionOf(this.value);
  }
}

@Preview
@Component
struct StepSliderPreview {
  @State share: number = 0.3;

  build() {
    StepSlider({
      value: this.share,
      max: 1,
      step: 0.1,
      label: 'Share',
      onCommit: (value: number) => {
        this.share = value;
      }
    })
  }
}
