import { ValidationDetail } from 'hydrant';
import { fieldMessages } from './messages';

/** A label, an input given as a trailing closure, and below it the messages of the rules that `property` breaks. */
@Component
export struct Field {
  label: ResourceStr = '';
  property: string = '';
  @Prop details: ValidationDetail[] = [];
  @BuilderParam input: () => void;

  build() {
    Column({ space: 6 }) {
      Text(this.label).fontSize(14).fontColor($r('app.color.text_secondary')).margin({ left: 4 })
      this.input()
      ForEach(fieldMessages(this.details, this.property), (message: ResourceStr) => {
        Text(message).id(`error_${this.property}`).fontSize(12).fontColor($r('app.color.danger')).margin({ left: 4 })
      })
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
  }
}
