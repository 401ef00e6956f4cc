import { plainToClass } from 'class-transformer';
import { CancelToken, HttpClient, ModelStore, validate, ValidationError } from 'hydrant';
import { WIDEST } from '../common/ScrollingColumn';
import { Empty, Failed, Loading } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { PEOPLE } from '../gallery/demos';
import { SourceButton } from '../gallery/SourcePage';
import { sample } from '../sample/sample';
import { SAMPLE_URL } from '../sample/SampleTransport';
import { session } from '../session/Session';
import { PeopleListV2, PeopleV2 } from './PeopleListV2';
import { PersonRowV1 } from './PersonRowV1';
import { PersonV1 } from './PersonV1';
import { PersonV2 } from './PersonV2';

/** The library without live queries: one reply, made into V1 models by plainToClass and into V2 models by a store. */
@Component
export struct PeoplePage {
  @State private url: string = `${session.client.baseUrl}/people`;
  @State private loading: boolean = false;
  @State private failure: string = '';
  @State private peopleV1: PersonV1[] = [];
  private readonly peopleV2: PeopleV2 = new PeopleV2();
  private readonly store: ModelStore = new ModelStore();
  private request: CancelToken = new CancelToken();

  aboutToAppear(): void {
    this.load();
  }

  aboutToDisappear(): void {
    this.request.cancel();
  }

  private async load(): Promise<void> {
    this.request.cancel();
    const request = new CancelToken();
    this.request = request;
    this.loading = true;
    const url = this.url.trim();
    const client = new HttpClient('', {
      store: this.store,
      maxAttempts: 1,
      transport: url.startsWith(SAMPLE_URL) ? sample.transport : undefined
    });
    const result = await client.getListAs(url, PersonV2, { cancelToken: request });
    if (request !== this.request) {
      return;
    }
    this.loading = false;
    this.failure = result.error?.reason ?? '';
    if (result.success) {
      const json = result.json as Record<string, Object>;
      this.peopleV2.list = result.value ?? [];
      this.showV1((Array.isArray(json) ? json : json['data'] ?? []) as Object[]);
    }
  }

  private showV1(rows: Object[]): void {
    const people: PersonV1[] = plainToClass(PersonV1, rows);
    const faults = validate(people);
    if (faults.length > 0) {
      this.failure = new ValidationError(faults).message;
      return;
    }
    // ForEach keeps the old object of a row whose key is the same, so the new values go into that object.
    const shown = new Map<number, PersonV1>();
    this.peopleV1.forEach((person: PersonV1) => shown.set(person.number, person));
    this.peopleV1 = people.map((person: PersonV1) => {
      const kept = shown.get(person.number) ?? person;
      kept.age = person.age;
      kept.testA.str = person.testA.str;
      return kept;
    });
  }

  @Builder
  private heading(text: string) {
    Text(text).fontSize(13).fontWeight(FontWeight.Medium).fontColor($r('app.color.text_secondary')).margin({ left: 12 })
  }

  @Builder
  private lists() {
    Text($r('app.string.people_hint'))
      .fontSize(13)
      .fontColor($r('app.color.text_secondary'))
      .margin({ left: 12, right: 12 })
    Row({ space: 8 }) {
      Column({ space: 8 }) {
        this.heading('V1 · plainToClass')
        List({ space: 8 }) {
          ForEach(this.peopleV1, (person: PersonV1) => {
            ListItem() {
              PersonRowV1({ person: person })
            }
          }, (person: PersonV1) => `${person.number}`)
        }
        .width('100%')
        .layoutWeight(1)
        .scrollBar(BarState.Off)
      }
      .height('100%')
      .layoutWeight(1)
      .alignItems(HorizontalAlign.Start)

      Column({ space: 8 }) {
        this.heading('V2 · ModelStore')
        PeopleListV2({ people: this.peopleV2 })
      }
      .height('100%')
      .layoutWeight(1)
      .alignItems(HorizontalAlign.Start)
    }
    .width('100%')
    .layoutWeight(1)
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.people_title'), back: true }) {
          SourceButton({ demo: PEOPLE })
        }
        Column({ space: 12 }) {
          Row({ space: 8 }) {
            TextInput({ text: this.url, placeholder: $r('app.string.people_url') })
              .id('people_url')
              .fontSize(14)
              .layoutWeight(1)
              .enterKeyType(EnterKeyType.Go)
              .onChange((url: string) => this.url = url)
              .onSubmit(() => this.load())
            if (this.loading && this.peopleV1.length > 0 && this.failure === '') {
              LoadingProgress()
                .id('people_reloading')
                .size({ width: 28, height: 28 })
                .accessibilityText($r('app.string.loading'))
            }
            Button($r('app.string.people_load')).id('people_load').onClick(() => this.load())
          }
          .width('100%')

          if (this.loading && (this.failure !== '' || this.peopleV1.length === 0)) {
            Loading()
          } else if (this.failure !== '') {
            Failed({ reason: this.failure, retry: () => this.load() })
          } else if (this.peopleV1.length === 0) {
            Empty({ message: $r('app.string.people_empty') })
          } else {
            this.lists()
          }
        }
        .width('100%')
        .layoutWeight(1)
        .alignItems(HorizontalAlign.Start)
        .constraintSize({ maxWidth: WIDEST })
        .padding({ left: 16, right: 16, top: 4 })
      }
      .width('100%')
      .height('100%')
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
