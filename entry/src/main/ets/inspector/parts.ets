import { Result } from 'generator';

/** Laying out more text than this would hold up the page. */
const LONGEST_TEXT = 20000;

/** Fills the space of content that is not there, and says why. */
@ComponentV2
export struct Placeholder {
  @Param icon: Resource = $r('app.media.ic_empty');
  @Param heading: ResourceStr = '';
  @Param message: ResourceStr = '';

  build() {
    Scroll() {
      Column({ space: 8 }) {
        Image(this.icon).width(48).height(48).fillColor($r('app.color.text_tertiary')).draggable(false)
        if (this.heading !== '') {
          Text(this.heading).id('inspector_notice').fontSize(16).fontWeight(FontWeight.Medium)
            .fontColor($r('app.color.text'))
        }
        Text(this.message).id('inspector_message').fontSize(14).fontColor($r('app.color.text_secondary'))
          .textAlign(TextAlign.Center)
      }
      .constraintSize({ maxWidth: 400 })
      .padding(16)
    }
    .size({ width: '100%', height: '100%' })
  }
}

/** Scrolling text that can be selected. Of a long one, it shows the start. */
@ComponentV2
export struct TextView {
  @Param @Require text: string;

  build() {
    Scroll() {
      Column({ space: 8 }) {
        Text(this.text.slice(0, LONGEST_TEXT))
          .id('inspector_text')
          .fontFamily('monospace')
          .fontSize(12)
          .lineHeight(18)
          .fontColor($r('app.color.text'))
          .copyOption(CopyOptions.LocalDevice)
        if (this.text.length > LONGEST_TEXT) {
          Text($r('app.string.inspector_cut_short', LONGEST_TEXT, this.text.length))
            .id('inspector_cut_short')
            .fontSize(13)
            .fontColor($r('app.color.text_secondary'))
        }
      }
      .width('100%')
      .alignItems(HorizontalAlign.Start)
      .padding(4)
    }
    .size({ width: '100%', height: '100%' })
    .align(Alignment.Top)
  }
}

@ComponentV2
export struct Warning {
  @Param @Require text: ResourceStr;

  build() {
    Text(this.text)
      .id('inspector_warning')
      .width('100%')
      .padding({ left: 12, right: 12, top: 8, bottom: 8 })
      .borderRadius(12)
      .fontSize(13)
      .fontColor($r('app.color.warning'))
      .backgroundColor($r('app.color.warning_soft'))
  }
}

/** Many backends answer 200 to everything, and say in the body how it went. */
@ComponentV2
export struct ResultLine {
  @Param @Require result: Result;

  build() {
    Text() {
      Span(this.result.code).fontWeight(FontWeight.Bold)
      if (this.result.looksRefused) {
        Span(' · ')
        Span($r('app.string.inspector_looks_refused'))
      }
      Span(this.result.message === '' ? '' : ` · ${this.result.message}`)
    }
    .id('inspector_result')
    .width('100%')
    .padding({ left: 4 })
    .fontSize(14)
    .fontColor(this.result.isSuccess ? $r('app.color.success') : $r('app.color.warning'))
    .maxLines(2)
    .textOverflow({ overflow: TextOverflow.Ellipsis })
  }
}
