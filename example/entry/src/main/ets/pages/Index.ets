import { Account, classOf, HttpClient, Id, IsInt, ListQueryV2, Min, PagedListV2 } from 'hydrant';

const account = new Account(new HttpClient('http://10.0.2.2:8081/api'), 'guest');

@ObservedV2
class Person {
  @Id() number: number = 0;
  @Trace @IsInt() @Min(0) age: number = 0;
}

@Entry
@ComponentV2
struct Index {
  @Local people: ListQueryV2<Person> = new ListQueryV2(account, '/people', classOf(Person), { pollEvery: 5000 });

  @Builder
  row(person: Person) {
    Text(`Person ${person.number} is ${person.age}`).padding(16)
  }

  build() {
    Column() {
      PagedListV2({ query: this.people, row: (person: Person) => { this.row(person) } })
    }
  }
}
