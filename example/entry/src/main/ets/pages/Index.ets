import { Account, classOf, HttpClient, Id, IsInt, ListQueryV2, Min } from 'hydrant';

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

  aboutToAppear(): void { this.people.start(); }
  aboutToDisappear(): void { this.people.stop(); }

  build() {
    Column() {
      if (this.people.status === 'loading') {
        LoadingProgress().width(48).height(48)
      } else if (this.people.status === 'error') {
        Text(this.people.error?.reason)
      } else {
        ForEach(this.people.data, (person: Person) => {
          Text(`Person ${person.number} is ${person.age}`)
        }, (person: Person) => `${person.number}`)
      }
    }
  }
}
