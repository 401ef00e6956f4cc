import { Draft, EditError, EntryType } from './edits';

const TYPES: EntryType[] = ['string', 'number', 'boolean', 'json'];

function nameOf(type: EntryType): Resource {
  switch (type) {
    case 'string':
      return $r('app.string.hydrant_type_string');
    case 'number':
      return $r('app.string.hydrant_type_number');
    case 'boolean':
      return $r('app.string.hydrant_type_boolean');
    default:
      return $r('app.string.hydrant_type_json');
  }
}

function messageOf(error: Error): ResourceStr {
  switch (error instanceof EditError ? error.refusal : undefined) {
    case 'emptyKey':
      return $r('app.string.hydrant_empty_key');
    case 'duplicateKey':
      return $r('app.string.hydrant_duplicate_key');
    case 'notNumber':
      return $r('app.string.hydrant_not_number');
    case 'notJson':
      return $r('app.string.hydrant_not_json');
    case 'gone':
      return $r('app.string.hydrant_gone');
    default:
      return error.message;
  }
}

/** Edits one entry. When `onSave` or `onRemove` throws, it shows why and keeps what was typed. */
@ComponentV2
export struct EntryForm {
  @Param @Require draft: Draft;
  @Event onSave: () => void;
  @Event onRemove: () => void;
  @Event onClose: () => void;
  @Local type: EntryType = 'string';
  @Local problem: ResourceStr = '';

  aboutToAppear(): void {
    this.type = this.draft.type;
  }

  build() {
    Column({ space: 8 }) {
      if (!this.draft.inArray) {
        TextInput({ text: this.draft.key, placeholder: $r('app.string.hydrant_key') })
          .id('map_key')
          .onChange((key: string) => {
            this.draft.key = key;
          })
      }
      Row({ space: 6 }) {
        ForEach(TYPES, (type: EntryType) => {
          Text(nameOf(type))
            .id(`map_type_${type}`)
            .fontSize(14)
            .fontColor(type === this.type ? $r('app.color.hydrant_accent') : $r('app.color.hydrant_text_secondary'))
            .backgroundColor(type === this.type ? $r('app.color.hydrant_accent_soft') : $r('app.color.hydrant_field'))
            .textAlign(TextAlign.Center)
            .height(32)
            .borderRadius(16)
            .layoutWeight(1)
            .onClick(() => {
              this.type = type;
            })
        })
      }
      .width('100%')

      this.valueField()
      if (this.problem !== '') {
        Text(this.problem).id('map_problem').fontSize(13).fontColor($r('app.color.hydrant_danger')).width('100%')
      }
      this.buttons()
    }
    .width('100%')
  }

  @Builder
  valueField() {
    if (this.type === 'boolean') {
      Row() {
        Text($r('app.string.hydrant_value')).fontSize(16).fontColor($r('app.color.hydrant_text')).layoutWeight(1)
        Toggle({ type: ToggleType.Switch, isOn: this.draft.text === 'true' })
          .id('map_switch')
          .accessibilityText($r('app.string.hydrant_value'))
          .onChange((isOn: boolean) => {
            this.draft.text = String(isOn);
          })
      }
      .width('100%')
      .height(40)
      .padding({ left: 16 })
    } else {
      // A TextInput would drop the line breaks of a value that has them.
      TextArea({ text: this.draft.text, placeholder: $r('app.string.hydrant_value') })
        .id('map_text')
        .constraintSize({ maxHeight: 96 })
        .onChange((text: string) => {
          this.draft.text = text;
        })
    }
  }

  @Builder
  buttons() {
    Row({ space: 8 }) {
      if (this.draft.oldKey !== undefined) {
        Button($r('app.string.hydrant_remove'), { buttonStyle: ButtonStyleMode.NORMAL })
          .id('map_remove')
          .fontColor($r('app.color.hydrant_danger'))
          .layoutWeight(1)
          .onClick(() => this.attempt(() => this.onRemove()))
      }
      Button($r('app.string.hydrant_cancel'), { buttonStyle: ButtonStyleMode.NORMAL })
        .id('map_cancel')
        .layoutWeight(1)
        .onClick(() => this.onClose())
      Button($r('app.string.hydrant_save'))
        .id('map_save')
        .layoutWeight(1)
        .onClick(() => this.attempt(() => this.onSave()))
    }
    .width('100%')
  }

  private attempt(action: () => void): void {
    this.draft.type = this.type;
    try {
      action();
      this.onClose();
    } catch (error) {
      this.problem = messageOf(error as Error);
    }
  }
}
