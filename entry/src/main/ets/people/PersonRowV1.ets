import { PersonCard, toggleTick } from './PersonCard';
import { PersonV1, TestAV1 } from './PersonV1';

/** An @ObjectLink sees one level only, so the nested object needs a component of its own. */
@Component
struct TestAText {
  @ObjectLink testA: TestAV1;
  textId: string = '';

  build() {
    Text(this.testA.str).id(this.textId).fontSize(14).fontColor($r('app.color.accent'))
  }
}

@Component
export struct PersonRowV1 {
  @ObjectLink person: PersonV1;

  build() {
    Column() {
      PersonCard({ number: this.person.number, age: this.person.age }) {
        TestAText({ testA: this.person.testA, textId: `v1_text_${this.person.number}` })
      }
    }
    .id(`v1_row_${this.person.number}`)
    .onClick(() => {
      this.person.testA.str = toggleTick(this.person.testA.str);
    })
  }
}
