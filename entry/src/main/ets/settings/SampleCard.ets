import { Card } from '../common/Card';
import { session } from '../session/Session';

/** Lets a newcomer see the offline and conflict states without a server. */
@ComponentV2
export struct SampleCard {
  private colleagueEdits(): void {
    session.sample.colleagueEdits();
    this.getUIContext().getPromptAction().showToast({ message: $r('app.string.settings_colleague_done') });
  }

  build() {
    Card({ heading: $r('app.string.sample'), inset: 16 }) {
      Text($r('app.string.settings_sample_hint')).fontSize(14).fontColor($r('app.color.text_secondary'))
      if (session.onSample) {
        Row() {
          Text($r('app.string.settings_offline')).fontColor($r('app.color.text')).layoutWeight(1)
          Toggle({ type: ToggleType.Switch, isOn: session.sampleOffline })
            .id('sample_offline')
            .accessibilityText($r('app.string.settings_offline'))
            .onChange((offline: boolean) => session.setSampleOffline(offline))
        }
        .width('100%')

        Button($r('app.string.settings_colleague'))
          .id('sample_colleague')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .width('100%')
          .onClick(() => this.colleagueEdits())
      } else {
        Button($r('app.string.settings_use_sample'))
          .id('use_sample')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .width('100%')
          .onClick(() => session.useSample())
      }
    }
  }
}
