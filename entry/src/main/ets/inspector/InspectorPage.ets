import { Transport } from 'hydrant';
import { Card } from '../common/Card';
import { TitleBar } from '../common/TitleBar';
import { SampleTransport } from '../sample/SampleTransport';
import { verdictOf } from './describe';
import { Inspection } from './Inspection';
import { Placeholder } from './parts';
import { ProgressView } from './ProgressView';
import { RequestBar } from './RequestBar';
import { AUTH_NAMES, AuthKind, RequestDraft } from './RequestDraft';
import { RequestForm } from './RequestForm';
import { Part, ResponseView } from './ResponseView';
import { STREAM_URL } from './SampleWithStream';

/**
 * From this width in vp, the whole request stands beside the response. Below it, the form takes the response's place.
 * In a sheet, the keyboard would push Send out of sight.
 */
const WIDE = 720;

/** Sends a request to any API, and shows what came back. */
@ComponentV2
export struct InspectorPage {
  /** Answers the requests to `SAMPLE_URL`. */
  @Param sample: Transport = new SampleTransport();
  @Local private wide: boolean = false;
  @Local private showsForm: boolean = false;
  @Local private part: Part = Part.Body;
  private readonly draft: RequestDraft = new RequestDraft();
  private readonly inspection: Inspection = new Inspection();

  aboutToDisappear(): void {
    this.inspection.cancel();
  }

  build() {
    Column() {
      TitleBar({ title: $r('app.string.tab_inspector') })
      Stack() {
        if (this.wide) {
          Row({ space: 16 }) {
            Column({ space: 4 }) {
              this.request()
              this.form()
            }
            .size({ width: '42%', height: '100%' })

            Column() {
              this.responseCard()
            }
            .height('100%')
            .layoutWeight(1)
          }
          .size({ width: '100%', height: '100%' })
        } else {
          Column({ space: this.showsForm ? 4 : 12 }) {
            this.request()
            if (this.showsForm) {
              this.form()
            } else {
              this.responseCard()
            }
          }
          .size({ width: '100%', height: '100%' })
        }
      }
      .width('100%')
      .layoutWeight(1)
      .padding({ left: 16, right: 16, top: 4, bottom: this.wide ? 16 : 8 })
    }
    .size({ width: '100%', height: '100%' })
    .backgroundColor($r('app.color.page'))
    .onSizeChange((_before: SizeOptions, size: SizeOptions) => this.wide = Number(size.width) >= WIDE)
  }

  @Builder
  private request() {
    Card({ space: 8 }) {
      RequestBar({ draft: this.draft, onSubmit: () => this.send() })
      Row({ space: 8 }) {
        if (!this.wide) {
          this.formButton()
        }
        Button($r('app.string.inspector_send'))
          .id('inspector_send')
          .width(this.wide ? '100%' : 88)
          .enabled(this.inspection.attempt === 0)
          .onClick(() => this.send())
      }
      .width('100%')
    }
  }

  /** What is set stands out, so that no credential goes to a new URL unnoticed. */
  @Builder
  private formButton() {
    Row({ space: 2 }) {
      Text() {
        Span($r('app.string.inspector_headers')).fontColor(this.tint(this.draft.headerCount() > 0))
        Span(' · ')
        Span($r('app.string.inspector_body')).fontColor(this.tint(this.draft.sendsBody()))
        Span(' · ')
        Span(this.draft.auth === AuthKind.None ? $r('app.string.inspector_auth_short') : AUTH_NAMES[this.draft.auth])
          .fontColor(this.tint(this.draft.auth !== AuthKind.None))
      }
      .fontSize(14)
      .fontColor($r('app.color.text_tertiary'))
      .maxLines(1)
      .flexShrink(1)

      Image($r('app.media.ic_chevron')).width(16).height(16).fillColor($r('app.color.text_tertiary')).draggable(false)
        .rotate({ angle: this.showsForm ? 270 : 90 })
    }
    .id('inspector_form')
    .layoutWeight(1)
    .height(40)
    .padding({ left: 12 })
    .accessibilityGroup(true)
    .onClick(() => this.showsForm = !this.showsForm)
  }

  @Builder
  private form() {
    Scroll() {
      RequestForm({ draft: this.draft }).padding({ top: 4 })
    }
    .id('inspector_form_scroll')
    .width('100%')
    .layoutWeight(1)
    .align(Alignment.Top)
    .scrollBar(BarState.Off)
  }

  @Builder
  private responseCard() {
    Stack() {
      this.outcome()
    }
    .width('100%')
    .layoutWeight(1)
    .padding(12)
    .borderRadius(20)
    .backgroundColor($r('app.color.card'))
  }

  @Builder
  private outcome() {
    if (this.inspection.attempt > 0) {
      ProgressView({ inspection: this.inspection })
    } else if (this.inspection.response === undefined && this.inspection.problem === undefined) {
      Placeholder({ icon: $r('app.media.ic_inspector'), message: $r('app.string.inspector_intro', STREAM_URL) })
    } else if (this.inspection.response !== undefined && this.inspection.response.attempts > 0) {
      ResponseView({
        response: this.inspection.response,
        events: this.inspection.events,
        sent: this.inspection.sent!,
        part: this.part,
        onPart: (part: Part) => this.part = part
      })
    } else {
      Placeholder({
        icon: $r('app.media.ic_alert'),
        heading: verdictOf(0, this.inspection.response?.error?.kind),
        message: this.inspection.problem ?? this.inspection.response?.error?.reason ?? ''
      })
    }
  }

  private tint(isSet: boolean): Resource {
    return isSet ? $r('app.color.accent') : $r('app.color.text_secondary');
  }

  private send(): void {
    // Closes the keyboard, which would cover the response.
    this.getUIContext().getFocusController().clearFocus();
    this.showsForm = false;
    this.inspection.send(this.draft, this.sample);
  }
}
