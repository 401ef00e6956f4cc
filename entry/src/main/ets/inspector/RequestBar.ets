import { METHODS, RequestDraft } from './RequestDraft';

/** The method and the URL. */
@ComponentV2
export struct RequestBar {
  @Param @Require draft: RequestDraft;
  @Event onSubmit: () => void;

  build() {
    Row({ space: 8 }) {
      Row({ space: 2 }) {
        Text(this.draft.method).id('inspector_method_name').fontSize(14).fontWeight(FontWeight.Bold)
          .fontColor($r('app.color.accent'))
        Image($r('app.media.ic_chevron')).width(14).height(14).rotate({ angle: 90 }).fillColor($r('app.color.accent'))
          .draggable(false)
      }
      .id('inspector_method')
      .height(40)
      .padding({ left: 12, right: 8 })
      .borderRadius(20)
      .backgroundColor($r('app.color.accent_soft'))
      .accessibilityGroup(true)
      .accessibilityDescription($r('app.string.inspector_method'))
      .bindMenu(METHODS.map((method: string): MenuElement => this.choice(method)))

      TextInput({ text: this.draft.url, placeholder: 'https://' })
        .id('inspector_url')
        .layoutWeight(1)
        .fontSize(14)
        .padding({ left: 12, right: 12 })
        .type(InputType.URL)
        .enterKeyType(EnterKeyType.Send)
        .accessibilityText('URL')
        .onChange((url: string) => this.draft.url = url)
        .onSubmit(() => this.onSubmit())
    }
    .width('100%')
  }

  private choice(method: string): MenuElement {
    return {
      value: method,
      action: () => {
        this.draft.method = method;
      }
    };
  }
}
