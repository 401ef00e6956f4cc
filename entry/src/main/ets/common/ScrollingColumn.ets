/** The widest that a column of content gets, in vp. */
export const WIDEST = 720;

/** The rest of a page below its title: a column of cards that scrolls, and keeps a readable width on a tablet. */
@ComponentV2
export struct ScrollingColumn {
  @Param scrollId: string = 'page_scroll';
  @BuilderParam content: () => void;

  build() {
    Scroll() {
      Column({ space: 12 }) {
        this.content()
      }
      .width('100%')
      .constraintSize({ maxWidth: WIDEST })
      .padding({ left: 16, right: 16, top: 4, bottom: 24 })
    }
    .id(this.scrollId)
    .width('100%')
    .layoutWeight(1)
    .align(Alignment.Top)
    .scrollBar(BarState.Off)
    .edgeEffect(EdgeEffect.Spring)
  }
}
