import { OutboxStatusV2 } from 'hydrant';
import { Routes } from '../common/Routes';
import { session } from '../session/Session';

interface Look {
  text: Resource;
  icon: Resource;
  color: Resource;
  fill: Resource;
}

/** Says whether edits are saved, waiting or in conflict, and opens the page that lists them. */
@ComponentV2
export struct SyncStatus {
  /** Whether the page's own reads cannot reach the server. */
  @Param offline: boolean = false;
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session.account);

  aboutToAppear(): void {
    this.outbox.start();
  }

  aboutToDisappear(): void {
    this.outbox.stop();
  }

  @Computed
  get look(): Look {
    const outbox = this.outbox;
    if (outbox.state === 'conflict' || outbox.state === 'refused') {
      const text = outbox.state === 'conflict' ? $r('app.string.sync_conflict') : $r('app.string.sync_refused');
      return { text, icon: $r('app.media.ic_alert'), color: $r('app.color.danger'), fill: $r('app.color.danger_soft') };
    }
    if (outbox.waiting > 0 || this.offline) {
      const text = outbox.waiting > 0 ? $r('app.string.sync_waiting', outbox.waiting) : $r('app.string.sync_offline');
      const color = $r('app.color.warning');
      return { text, icon: $r('app.media.ic_clock'), color, fill: $r('app.color.warning_soft') };
    }
    const text = $r('app.string.sync_saved');
    return { text, icon: $r('app.media.ic_check'), color: $r('app.color.success'), fill: $r('app.color.success_soft') };
  }

  build() {
    Row({ space: 4 }) {
      Image(this.look.icon).width(14).height(14).fillColor(this.look.color).draggable(false)
      Text(this.look.text).id('sync_text').fontSize(12).fontWeight(FontWeight.Medium).fontColor(this.look.color)
    }
    .id(`sync_${this.outbox.state === 'saved' && this.offline ? 'offline' : this.outbox.state}`)
    .height(32)
    .padding({ left: 10, right: 12 })
    .borderRadius(16)
    .backgroundColor(this.look.fill)
    .onClick(() => Routes.open('edits'))
  }
}
