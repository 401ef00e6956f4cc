const TICK = ' ✓';

export function toggleTick(text: string): string {
  return text.endsWith(TICK) ? text.slice(0, -TICK.length) : text + TICK;
}

/** The look that the V1 and V2 rows share. The nested field comes as a trailing closure. */
@ComponentV2
export struct PersonCard {
  @Param @Require number: number;
  @Param @Require age: number;
  @BuilderParam nested: () => void;

  build() {
    Column({ space: 2 }) {
      Text($r('app.string.people_name', this.number)).fontWeight(FontWeight.Medium).fontColor($r('app.color.text'))
      Text($r('app.string.people_age', this.age)).fontSize(13).fontColor($r('app.color.text_secondary'))
      Row() {
        this.nested()
      }
      .margin({ top: 6 })
      .padding({ left: 8, right: 8, top: 2, bottom: 2 })
      .borderRadius(8)
      .backgroundColor($r('app.color.accent_soft'))
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
    .padding(12)
    .borderRadius(16)
    .backgroundColor($r('app.color.card'))
  }
}
