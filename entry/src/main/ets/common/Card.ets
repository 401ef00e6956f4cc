/** A rounded group of content, given as a trailing closure, under an optional heading. */
@ComponentV2
export struct Card {
  @Param heading: ResourceStr = '';
  @Param inset: number = 12;
  @Param space: number = 12;
  @BuilderParam content: () => void;

  build() {
    Column() {
      if (this.heading !== '') {
        Text(this.heading)
          .fontSize(14)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text_secondary'))
          .padding({ left: 12, right: 12, top: 8, bottom: 8 })
      }
      Column({ space: this.space }) {
        this.content()
      }
      .width('100%')
      .alignItems(HorizontalAlign.Start)
      .padding(this.inset)
      .borderRadius(20)
      .backgroundColor($r('app.color.card'))
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
  }
}
