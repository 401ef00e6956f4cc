import { PersonCard, toggleTick } from './PersonCard';
import { PersonV2 } from './PersonV2';

/** V1 state cannot hold @ObservedV2 instances, so the V1 page keeps them in one of these, in a plain field. */
@ObservedV2
export class PeopleV2 {
  @Trace list: PersonV2[] = [];
}

@ComponentV2
struct PersonRowV2 {
  @Param @Require person: PersonV2;

  build() {
    Column() {
      PersonCard({ number: this.person.number, age: this.person.age }) {
        // @Trace sees any depth.
        Text(this.person.testA.str).id(`v2_text_${this.person.number}`).fontSize(14).fontColor($r('app.color.accent'))
      }
    }
    .id(`v2_row_${this.person.number}`)
    .onClick(() => {
      this.person.testA.str = toggleTick(this.person.testA.str);
    })
  }
}

@ComponentV2
export struct PeopleListV2 {
  @Param @Require people: PeopleV2;

  build() {
    List({ space: 8 }) {
      ForEach(this.people.list, (person: PersonV2) => {
        ListItem() {
          PersonRowV2({ person: person })
        }
      }, (person: PersonV2) => `${person.number}`)
    }
    .width('100%')
    .layoutWeight(1)
    .scrollBar(BarState.Off)
  }
}
