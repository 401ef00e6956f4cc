import { parseJson } from 'hydrant';

/** A field for a JSON document. The parent owns the text. */
@ComponentV2
export struct PasteForm {
  @Param @Require text: string;
  @Event onText: (text: string) => void;
  @Event onDocument: (document: Object) => void;
  @Local private fault: ResourceStr = '';

  private read(): void {
    try {
      const json = parseJson(this.text);
      if (typeof json === 'object' && json !== null) {
        this.onDocument(json as Object);
      } else {
        this.fault = $r('app.string.gallery_not_a_document');
      }
    } catch (error) {
      this.fault = $r('app.string.gallery_bad_json', (error as Error).message);
    }
  }

  build() {
    Column({ space: 8 }) {
      TextArea({ text: this.text, placeholder: $r('app.string.gallery_paste_here') })
        .id('map_document')
        .fontSize(13)
        .fontFamily('monospace')
        .width('100%')
        .layoutWeight(1)
        .onChange((text: string) => {
          this.fault = '';
          this.onText(text);
        })
      if (this.fault !== '') {
        Text(this.fault).id('map_bad_json').fontSize(12).fontColor($r('app.color.danger')).width('100%').maxLines(4)
      }
      Button($r('app.string.gallery_show_as_map'))
        .id('map_show')
        .width('100%')
        .enabled(this.text.trim() !== '')
        .onClick(() => this.read())
    }
    .size({ width: '100%', height: '100%' })
    .padding({ bottom: 12 })
  }
}
