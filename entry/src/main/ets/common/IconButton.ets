/** A round button. The caller adds `.id()` and `.onClick()`. */
@ComponentV2
export struct IconButton {
  @Param @Require icon: Resource;
  /** For screen readers. */
  @Param @Require label: Resource;
  @Param tint: ResourceColor = $r('app.color.text');

  build() {
    Stack() {
      Image(this.icon).width(22).height(22).fillColor(this.tint).draggable(false)
    }
    .width(40)
    .height(40)
    .borderRadius(20)
    .backgroundColor($r('app.color.field'))
    .accessibilityGroup(true)
    .accessibilityText(this.label)
  }
}
