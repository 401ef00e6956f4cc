// What a page shows in place of its content: loading, empty and failed.

@ComponentV2
export struct Loading {
  build() {
    Column({ space: 8 }) {
      LoadingProgress().width(56).height(56).color($r('app.color.text_secondary'))
      Text($r('app.string.loading')).fontSize(14).fontColor($r('app.color.text_secondary'))
    }
    .id('loading')
    .width('100%')
    .padding({ top: 96, bottom: 48 })
  }
}

@ComponentV2
export struct Empty {
  @Param @Require message: ResourceStr;

  build() {
    Column({ space: 12 }) {
      Image($r('app.media.ic_empty')).width(64).height(64).fillColor($r('app.color.divider')).draggable(false)
      Text(this.message).id('empty').fontSize(14).fontColor($r('app.color.text_secondary')).textAlign(TextAlign.Center)
    }
    .width('100%')
    .padding({ top: 96, bottom: 48, left: 32, right: 32 })
  }
}

@ComponentV2
export struct Failed {
  @Param @Require reason: ResourceStr;
  @Event retry: () => void;

  build() {
    Column({ space: 12 }) {
      Image($r('app.media.ic_alert')).width(56).height(56).fillColor($r('app.color.text_tertiary')).draggable(false)
      Text($r('app.string.load_failed')).fontSize(18).fontWeight(FontWeight.Medium).fontColor($r('app.color.text'))
      Text(this.reason).id('failure').fontSize(14).fontColor($r('app.color.text_secondary')).textAlign(TextAlign.Center)
      Button($r('app.string.retry'))
        .id('retry')
        .buttonStyle(ButtonStyleMode.NORMAL)
        .width(140)
        .margin({ top: 8 })
        .onClick(() => this.retry())
    }
    .width('100%')
    .padding({ top: 72, bottom: 48, left: 32, right: 32 })
  }
}
