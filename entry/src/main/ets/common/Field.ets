import { ruleMessage } from './messages';

/** A label, an input given as a trailing closure, and below it what is wrong with `property`. */
@Component
export struct Field {
  label: ResourceStr = '';
  property: string = '';
  /** What the field takes. It is shown in place of the error. */
  demand: ResourceStr = '';
  @Prop error: string = '';
  @BuilderParam input: () => void;

  build() {
    Column({ space: 6 }) {
      Text(this.label).fontSize(14).fontColor($r('app.color.text_secondary')).margin({ left: 4 })
      this.input()
      if (this.error !== '') {
        Text(this.demand || ruleMessage(this.error))
          .id(`error_${this.property}`)
          .fontSize(12)
          .fontColor($r('app.color.danger'))
          .margin({ left: 4 })
      }
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
  }
}
