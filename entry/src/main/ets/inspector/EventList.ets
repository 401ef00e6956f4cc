import { ServerEvent } from 'hydrant';

const MOST_EVENTS = 200;
const LONGEST_DATA = 2000;

/** One event, as far as it is shown. */
class Heard {
  /** From 1. */
  readonly place: number;
  readonly label: string;
  readonly data: string;

  constructor(place: number, event: ServerEvent) {
    this.place = place;
    this.label = event.id === '' ? event.type : `${event.type} · id ${event.id}`;
    this.data = event.data.length > LONGEST_DATA ? `${event.data.slice(0, LONGEST_DATA)}…` : event.data;
  }
}

/** The latest events of a stream, which may have no end. */
@ObservedV2
export class EventLog {
  @Trace count: number = 0;
  /** The newest is first. */
  @Trace latest: Heard[] = [];

  add(event: ServerEvent): void {
    this.count++;
    this.latest = [new Heard(this.count, event)].concat(this.latest.slice(0, MOST_EVENTS - 1));
  }
}

/** The newest event is at the top, so the list need not scroll by itself. */
@ComponentV2
export struct EventList {
  @Param @Require events: EventLog;

  build() {
    List() {
      ForEach(this.events.latest, (heard: Heard) => {
        ListItem() {
          this.row(heard)
        }
      }, (heard: Heard) => `${heard.place}`)
      if (this.events.count > MOST_EVENTS) {
        ListItem() {
          Text($r('app.string.inspector_older_events', MOST_EVENTS))
            .id('inspector_older_events')
            .fontSize(13)
            .fontColor($r('app.color.text_secondary'))
            .padding(8)
        }
      }
    }
    .id('inspector_events')
    .size({ width: '100%', height: '100%' })
    .divider({ strokeWidth: 0.5, color: $r('app.color.divider') })
  }

  @Builder
  private row(heard: Heard) {
    Column({ space: 2 }) {
      Text(`${heard.place} · ${heard.label}`)
        .id(`inspector_event_${heard.place}`)
        .fontSize(13)
        .fontColor($r('app.color.text_secondary'))
        .maxLines(1)
        .textOverflow({ overflow: TextOverflow.Ellipsis })
      Text(heard.data)
        .id(`inspector_event_data_${heard.place}`)
        .fontFamily('monospace')
        .fontSize(12)
        .lineHeight(18)
        .fontColor($r('app.color.text'))
        .copyOption(CopyOptions.LocalDevice)
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
    .padding({ left: 4, right: 4, top: 8, bottom: 8 })
  }
}
