/** A line that tells the user of a state, with an optional action. */
@ComponentV2
export struct Notice {
  @Param @Require message: ResourceStr;
  @Param warning: boolean = false;
  @Param action: ResourceStr = '';
  @Event onAction: () => void;

  build() {
    Row({ space: 12 }) {
      Text(this.message).fontSize(13).fontColor($r('app.color.text')).layoutWeight(1)
      if (this.action !== '') {
        Text(this.action).fontSize(13).fontWeight(FontWeight.Medium).fontColor($r('app.color.accent'))
      }
    }
    .width('100%')
    .padding({ left: 12, right: 12, top: 10, bottom: 10 })
    .borderRadius(14)
    .backgroundColor(this.warning ? $r('app.color.warning_soft') : $r('app.color.accent_soft'))
    .onClick(() => this.onAction())
  }
}
