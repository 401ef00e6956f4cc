/** The rest of a page below its title: a column of cards that scrolls, and keeps a readable width on a tablet. */
@ComponentV2
export struct ScrollingColumn {
  @BuilderParam content: () => void;

  build() {
    Scroll() {
      Column({ space: 12 }) {
        this.content()
      }
      .width('100%')
      .constraintSize({ maxWidth: 640 })
      .padding({ left: 16, right: 16, top: 4, bottom: 24 })
    }
    .id('page_scroll')
    .width('100%')
    .layoutWeight(1)
    .align(Alignment.Top)
    .scrollBar(BarState.Off)
    .edgeEffect(EdgeEffect.Spring)
  }
}
