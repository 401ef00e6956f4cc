import { OutboxStatusV2, startWithPage } from 'hydrant';
import { Routes } from '../common/Routes';
import { session } from '../session/Session';
import { elsewhere } from './elsewhere';

interface Look {
  /** For tests. */
  name: string;
  text: Resource;
  icon: Resource;
  color: Resource;
  fill: Resource;
}

const SAVED: Look = {
  name: 'saved',
  text: $r('app.string.sync_saved'),
  icon: $r('app.media.ic_check'),
  color: $r('app.color.success'),
  fill: $r('app.color.success_soft')
};

function pending(name: string, text: Resource): Look {
  const icon = $r('app.media.ic_clock');
  return { name, text, icon, color: $r('app.color.warning'), fill: $r('app.color.warning_soft') };
}

function alarming(name: string, text: Resource): Look {
  const icon = $r('app.media.ic_alert');
  return { name, text, icon, color: $r('app.color.danger'), fill: $r('app.color.danger_soft') };
}

/** Says whether edits are saved, waiting or in conflict, or that the server fails. Opens Unsent edits. */
@ComponentV2
export struct SyncStatus {
  /** Whether the page's own reads cannot reach the server. */
  @Param offline: boolean = false;
  /** Whether they fail in any way, so that what the page shows may be old. */
  @Param failing: boolean = false;
  /** Whether the page holds typed text that is not saved yet. */
  @Param typing: boolean = false;
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session);

  aboutToAppear(): void {
    startWithPage(this, this.outbox);
  }

  @Computed
  get look(): Look {
    const state = this.outbox.state;
    if (state === 'conflict' || state === 'refused') {
      return alarming(state, state === 'conflict' ? $r('app.string.sync_conflict') : $r('app.string.sync_refused'));
    }
    if (session.status === 'expired') {
      return alarming('sign_in', $r('app.string.sync_sign_in'));
    }
    const waiting = this.outbox.waiting + elsewhere.waiting;
    if (waiting > 0) {
      return pending('waiting', $r('app.string.sync_waiting', waiting));
    }
    if (this.typing) {
      return pending('typing', $r('app.string.sync_typing'));
    }
    if (this.offline || this.outbox.offline) {
      return pending('offline', $r('app.string.sync_offline'));
    }
    return this.failing ? alarming('failing', $r('app.string.sync_failing')) : SAVED;
  }

  build() {
    Row({ space: 4 }) {
      Image(this.look.icon).width(14).height(14).fillColor(this.look.color).draggable(false)
      Text(this.look.text).id('sync_text').fontSize(12).fontWeight(FontWeight.Medium).fontColor(this.look.color)
    }
    .id(`sync_${this.look.name}`)
    .height(32)
    .padding({ left: 10, right: 12 })
    .borderRadius(16)
    .backgroundColor(this.look.fill)
    .onClick(() => Routes.open('edits'))
  }
}
