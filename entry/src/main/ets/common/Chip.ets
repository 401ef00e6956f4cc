/** One of a few choices. The caller adds `.id()` and `.onClick()`. */
@ComponentV2
export struct Chip {
  @Param @Require label: ResourceStr;
  @Param chosen: boolean = false;

  build() {
    Text(this.label)
      .fontSize(14)
      .fontWeight(this.chosen ? FontWeight.Medium : FontWeight.Regular)
      .fontColor(this.chosen ? $r('app.color.accent') : $r('app.color.text'))
      .maxLines(1)
      .height(36)
      .padding({ left: 12, right: 12 })
      .borderRadius(18)
      .backgroundColor(this.chosen ? $r('app.color.accent_soft') : $r('app.color.field'))
      .accessibilityDescription(this.chosen ? $r('app.string.chosen') : $r('app.string.not_chosen'))
  }
}
