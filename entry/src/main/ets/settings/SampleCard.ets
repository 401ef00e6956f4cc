import { OutboxStatusV2, WaitingEdit } from 'hydrant';
import { Card } from '../common/Card';
import { confirm } from '../common/confirm';
import { attempt, toast } from '../common/toast';
import { isProject } from '../edits/wording';
import { DrainPoint } from '../points/DrainPoint';
import { sample } from '../sample/sample';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';

/** Lets a newcomer see the offline, failure and conflict states without a server. */
@ComponentV2
export struct SampleCard {
  /** The ids of the switches that are on. */
  @Local private pretences: string[] = [];

  aboutToDisappear(): void {
    this.pretend([]);
  }

  private pretend(pretences: string[]): void {
    this.pretences = pretences;
    sample.transport.offline = pretences.includes('sample_offline');
    sample.transport.slow = pretences.includes('sample_slow');
    sample.transport.failing = pretences.includes('sample_failing');
  }

  private turn(id: string, on: boolean): void {
    this.pretend(this.pretences.filter((each: string) => each !== id).concat(on ? [id] : []));
    session.account?.invalidate();
    session.account?.sync();
  }

  private async colleagueEdits(): Promise<void> {
    const outbox = new OutboxStatusV2(session);
    outbox.start();
    outbox.stop();
    const pointEdits = outbox.edits.filter((edit: WaitingEdit) => !isProject(edit));
    await sample.transport.colleagueEdits(1, pointEdits.map((edit: WaitingEdit) => edit.mine(DrainPoint)));
    toast(this.getUIContext(), $r('app.string.settings_colleague_done'));
  }

  private async reset(): Promise<void> {
    const title = $r('app.string.settings_reset');
    if (await confirm(this.getUIContext(), title, $r('app.string.settings_reset_warning'), title)) {
      await session.account?.close();
      this.pretend([]);
      // For a guest, signing out opens the account anew.
      await sample.clear().finally(() => session.signOut());
    }
  }

  @Builder
  private toggle(id: string, label: Resource) {
    Row() {
      Text(label).fontColor($r('app.color.text')).layoutWeight(1)
      Toggle({ type: ToggleType.Switch, isOn: this.pretences.includes(id) })
        .id(id)
        .accessibilityText(label)
        .onChange((on: boolean) => this.turn(id, on))
    }
    .width('100%')
  }

  build() {
    Card({ heading: $r('app.string.sample'), inset: 16 }) {
      Text($r('app.string.settings_sample_hint')).fontSize(14).fontColor($r('app.color.text_secondary'))
      if (serverChoice.onSample) {
        this.toggle('sample_offline', $r('app.string.settings_offline'))
        this.toggle('sample_slow', $r('app.string.settings_slow'))
        this.toggle('sample_failing', $r('app.string.settings_failing'))

        Row({ space: 8 }) {
          Button($r('app.string.settings_colleague'))
            .id('sample_colleague')
            .buttonStyle(ButtonStyleMode.NORMAL)
            .layoutWeight(1)
            .onClick(() => attempt(this.getUIContext(), () => this.colleagueEdits()))
          Button($r('app.string.settings_reset'))
            .id('sample_reset')
            .buttonStyle(ButtonStyleMode.NORMAL)
            .fontColor($r('app.color.danger'))
            .onClick(() => attempt(this.getUIContext(), () => this.reset()))
        }
        .width('100%')
      } else {
        Button($r('app.string.settings_use_sample'))
          .id('use_sample')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .width('100%')
          .onClick(() => serverChoice.set('', false))
      }
    }
  }
}
