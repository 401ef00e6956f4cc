import { Result, resultOf, Sent } from 'generator';
import { ApiErrorKind, ApiResponse, MapView } from 'hydrant';
import { colorOf, elapsed, formatSize, formatTime, isBinary, isJson, jsonFault, verdictOf } from './describe';
import { EventList, EventLog } from './EventList';
import { AttemptList, HeaderList } from './lists';
import { ModelsSheet } from './ModelsSheet';
import { Placeholder, ResultLine, TextView, Warning } from './parts';
import { Segments } from './Segments';

export enum Part {
  Body,
  Headers,
  Attempts
}

const PART_NAMES: ResourceStr[] = [
  $r('app.string.inspector_reply_body'), $r('app.string.inspector_reply_headers'), $r('app.string.inspector_attempts')
];

/** The status, then the body, the headers or the attempts. It needs a height. */
@ComponentV2
export struct ResponseView {
  @Param @Require response: ApiResponse;
  @Param @Require events: EventLog;
  @Param @Require sent: Sent;
  @Param @Require part: Part;
  @Event onPart: (part: Part) => void;
  @Local private showsModels: boolean = false;

  @Computed
  get result(): Result | undefined {
    return resultOf(this.response.json);
  }

  build() {
    Column({ space: 8 }) {
      this.summary()
      if (this.result !== undefined) {
        ResultLine({ result: this.result })
      }
      Segments({
        name: 'inspector_part',
        labels: PART_NAMES,
        selected: this.part,
        onSelect: (part: number) => this.onPart(part)
      })
      Stack() {
        if (this.part === Part.Attempts) {
          AttemptList({ response: this.response })
        } else if (this.part === Part.Body && this.events.count > 0) {
          this.stream()
        } else if (this.response.status === 0) {
          Placeholder({ icon: $r('app.media.ic_alert'), message: this.response.error?.reason ?? '' })
        } else if (this.part === Part.Headers) {
          HeaderList({ headers: this.response.headers })
        } else {
          this.body()
        }
      }
      .width('100%')
      .layoutWeight(1)
    }
    .size({ width: '100%', height: '100%' })
    .bindSheet(this.showsModels, this.models(), {
      title: { title: $r('app.string.inspector_copy_models') },
      height: SheetSize.LARGE,
      backgroundColor: $r('app.color.sheet'),
      onDisappear: () => this.showsModels = false
    })
  }

  @Builder
  private summary() {
    Row({ space: 8 }) {
      Column({ space: 2 }) {
        Text(this.wasStopped() ? $r('app.string.inspector_stopped') :
          verdictOf(this.response.status, this.response.error?.kind))
          .id('inspector_status')
          .fontSize(16)
          .fontWeight(FontWeight.Bold)
          .fontColor(this.wasStopped() ? $r('app.color.text') : colorOf(this.response.status))
        Text(this.measures()).id('inspector_measures').fontSize(12).fontColor($r('app.color.text_secondary'))
      }
      .layoutWeight(1)
      .alignItems(HorizontalAlign.Start)

      if (isJson(this.response)) {
        Button($r('app.string.inspector_copy_models'))
          .id('inspector_models')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .height(36)
          .fontSize(14)
          .fontColor($r('app.color.accent'))
          .onClick(() => this.showsModels = true)
      }
    }
    .width('100%')
    .padding({ left: 4 })
  }

  @Builder
  private stream() {
    Column({ space: 4 }) {
      if (this.response.error !== undefined && !this.wasStopped()) {
        Warning({ text: this.response.error.reason })
      }
      EventList({ events: this.events }).layoutWeight(1)
    }
    .size({ width: '100%', height: '100%' })
  }

  @Builder
  private body() {
    Column({ space: 4 }) {
      // A 401 whose renewal failed has a body, which does not say why there was no second attempt.
      if (this.response.error?.kind === ApiErrorKind.Auth) {
        Warning({ text: this.response.error.reason })
      }
      if (!isJson(this.response) && this.response.bytes.length > 0 && jsonFault(this.response) !== '') {
        Warning({ text: $r('app.string.inspector_bad_json', jsonFault(this.response)) })
      }
      Stack() {
        if (isJson(this.response)) {
          MapView({ value: this.response.json })
        } else if (this.response.bytes.length === 0) {
          Placeholder({ message: $r('app.string.inspector_empty_body') })
        } else if (isBinary(this.response)) {
          Placeholder({
            icon: $r('app.media.ic_picture'),
            heading: $r('app.string.inspector_binary'),
            message: this.response.headers['content-type'] ?? ''
          })
        } else {
          TextView({ text: this.response.text })
        }
      }
      .width('100%')
      .layoutWeight(1)
    }
    .size({ width: '100%', height: '100%' })
  }

  @Builder
  private models() {
    Column() {
      ModelsSheet({ json: this.response.json, sent: this.sent, onCopied: () => this.showsModels = false })
    }
    .size({ width: '100%', height: '100%' })
  }

  private wasStopped(): boolean {
    return this.events.count > 0 && this.response.error?.kind === ApiErrorKind.Cancelled;
  }

  private measures(): ResourceStr {
    const time = formatTime(elapsed(this.response));
    if (this.events.count > 0) {
      return $r('app.string.inspector_stream_measures', time, this.events.count);
    }
    return this.response.status === 0 ? time : `${time} · ${formatSize(this.response.bytes.length)}`;
  }
}
