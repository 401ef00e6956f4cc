// What the gallery's pages share.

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

export function pair(x: number, y: number): string {
  return `${Math.round(x)}, ${Math.round(y)}`;
}
