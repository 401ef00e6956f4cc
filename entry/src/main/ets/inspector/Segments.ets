/** One of a few choices, side by side. Each has the id `<name>_<index>`. */
@ComponentV2
export struct Segments {
  @Param @Require name: string;
  @Param @Require labels: ResourceStr[];
  @Param @Require selected: number;
  @Event onSelect: (index: number) => void;

  build() {
    Row() {
      ForEach(this.labels, (label: ResourceStr, index: number) => {
        Text(label)
          .id(`${this.name}_${index}`)
          .layoutWeight(1)
          .height(32)
          .borderRadius(16)
          .textAlign(TextAlign.Center)
          .maxLines(1)
          .fontSize(14)
          .fontWeight(FontWeight.Medium)
          .fontColor(index === this.selected ? $r('app.color.text') : $r('app.color.text_secondary'))
          .backgroundColor(index === this.selected ? $r('app.color.card') : Color.Transparent)
          .onClick(() => this.onSelect(index))
      })
    }
    .width('100%')
    .padding(2)
    .borderRadius(18)
    .backgroundColor($r('app.color.field'))
  }
}
