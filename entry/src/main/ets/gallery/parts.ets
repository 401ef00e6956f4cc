// What the gallery's pages share.

export const WIDEST = 720;

/** A scrolling column of cards that takes the rest of the page. */
@ComponentV2
export struct Feed {
  @Param scrollId: string = 'demo';
  @BuilderParam content: () => void;

  build() {
    Scroll() {
      Column({ space: 12 }) {
        this.content()
      }
      .width('100%')
      .constraintSize({ maxWidth: WIDEST })
      .padding({ left: 16, right: 16, top: 4, bottom: 16 })
    }
    .id(this.scrollId)
    .width('100%')
    .layoutWeight(1)
    .align(Alignment.Top)
    .scrollBar(BarState.Off)
    .edgeEffect(EdgeEffect.Spring)
  }
}

@ComponentV2
export struct Hint {
  @Param @Require text: Resource;

  build() {
    Text(this.text)
      .fontSize(13)
      .fontColor($r('app.color.text_secondary'))
      .width('100%')
      .padding({ left: 12, right: 12 })
  }
}

/** A live value and its name. */
@ComponentV2
export struct Readout {
  @Param @Require label: Resource;
  @Param @Require value: ResourceStr;
  @Param @Require valueId: string;

  build() {
    Row({ space: 12 }) {
      Text(this.label).fontSize(14).fontColor($r('app.color.text_secondary'))
      Text(this.value)
        .id(this.valueId)
        .fontSize(14)
        .fontWeight(FontWeight.Medium)
        .fontColor($r('app.color.text'))
        .textAlign(TextAlign.End)
        .layoutWeight(1)
    }
    .width('100%')
    .accessibilityGroup(true)
  }
}

/** One of a row of choices. The caller adds `.id()` and `.onClick()`. */
@ComponentV2
export struct Choice {
  @Param @Require label: ResourceStr;
  @Param chosen: boolean = false;

  build() {
    Text(this.label)
      .fontSize(14)
      .fontWeight(FontWeight.Medium)
      .fontColor(this.chosen ? $r('app.color.on_accent') : $r('app.color.text'))
      .backgroundColor(this.chosen ? $r('app.color.accent') : $r('app.color.field'))
      .height(36)
      .padding({ left: 16, right: 16 })
      .borderRadius(18)
  }
}

export function pair(x: number, y: number): string {
  return `${Math.round(x)}, ${Math.round(y)}`;
}
