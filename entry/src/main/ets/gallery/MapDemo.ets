import { UIUtils } from '@kit.ArkUI';
import { fromMap, MapView, MapViewController, parseJson, toJson, toMap } from 'hydrant';
import { Chip } from '../common/Chip';
import { confirmDiscarding } from '../common/confirm';
import { WIDEST } from '../common/ScrollingColumn';
import { BackGuard } from './BackGuard';
import { Readout } from './parts';
import { PasteForm } from './PasteForm';

const MANY = 10000;
const SAMPLE = '{"material":"Cast iron","diameter":110,"heated":true,"serial":9007199254740993,"inspector":null,' +
  '"outlet":{"angle":87.5,"seal":"EPDM"},"readings":[1.2,1.4,0.9]}';

function manyKeys(): Object {
  const entries: Map<string, Object | null> = new Map();
  for (let index = 1; index <= MANY; index++) {
    entries.set(`key${index}`, index * index);
  }
  return fromMap(entries);
}

type Source = 'sample' | 'many' | 'pasted';

@Component
export struct MapDemo {
  guard: BackGuard = new BackGuard();
  @State value: Object = parseJson(SAMPLE) as Object;
  @State source: Source = 'sample';
  /** While an entry's form or the field for a document is open, the readout makes room for it and the keyboard. */
  @State editing: boolean = false;
  @State pasting: boolean = false;
  @State pasted: string = '';
  private readonly entryForm: MapViewController = new MapViewController();

  aboutToAppear(): void {
    this.guard.take = (): boolean => {
      const isOpen = this.pasting || this.entryForm.editing;
      this.closeForm();
      return isOpen;
    };
  }

  @Builder
  private map() {
    MapView({
      // A V2 component refuses a V1 proxy.
      value: UIUtils.getTarget(this.value),
      editable: true,
      controller: this.entryForm,
      onChange: (value: Object) => {
        this.value = value;
      },
      onEditing: (open: boolean) => {
        this.editing = open;
      }
    })
  }

  build() {
    Column({ space: 12 }) {
      Row({ space: 8 }) {
        Chip({ label: $r('app.string.gallery_sample'), chosen: !this.pasting && this.source === 'sample' })
          .id('map_sample')
          .onClick(() => this.afterClosing(() => this.show('sample', parseJson(SAMPLE) as Object)))
        Chip({ label: $r('app.string.gallery_many'), chosen: !this.pasting && this.source === 'many' })
          .id('map_many')
          .onClick(() => this.afterClosing(() => this.show('many', manyKeys())))
        Chip({ label: $r('app.string.gallery_paste'), chosen: this.pasting || this.source === 'pasted' })
          .id('map_paste')
          .onClick(() => this.afterClosing(() => this.pasting = true))
      }
      .width('100%')

      Stack() {
        if (this.pasting) {
          PasteForm({
            text: this.pasted,
            onText: (text: string) => this.pasted = text,
            onDocument: (document: Object) => this.show('pasted', document)
          })
        } else {
          this.map()
        }
      }
      .width('100%')
      .layoutWeight(1)
      .padding({ left: 12, right: 12, top: 12 })
      .borderRadius(20)
      .backgroundColor($r('app.color.card'))

      if (!this.editing && !this.pasting) {
        Column({ space: 8 }) {
          Readout({ label: $r('app.string.gallery_keys'), value: `${toMap(this.value).size}`, valueId: 'map_size' })
          if (this.source !== 'many') {
            Text(toJson(this.value))
              .id('map_json')
              .fontSize(12)
              .fontColor($r('app.color.text_secondary'))
              .maxLines(4)
              .textOverflow({ overflow: TextOverflow.Ellipsis })
              .wordBreak(WordBreak.BREAK_ALL)
              .width('100%')
          }
        }
        .width('100%')
        .padding(12)
        .borderRadius(20)
        .backgroundColor($r('app.color.card'))
      }
    }
    .width('100%')
    .layoutWeight(1)
    .constraintSize({ maxWidth: WIDEST })
    .padding({ left: 16, right: 16, top: 4, bottom: 16 })
  }

  private show(source: Source, value: Object): void {
    this.source = source;
    this.value = value;
    this.pasting = false;
    this.pasted = '';
  }

  private async afterClosing(action: () => void): Promise<void> {
    if (await this.closeForm()) {
      action();
    }
  }

  /** Asks first if something was typed. Resolves to whether the form is gone. */
  private async closeForm(): Promise<boolean> {
    if (!this.pasting) {
      return this.entryForm.close();
    }
    if (this.pasted.trim() === '' || await confirmDiscarding(this.getUIContext())) {
      this.pasting = false;
      this.pasted = '';
    }
    return !this.pasting;
  }
}
