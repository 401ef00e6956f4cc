import { OutboxStatusV2, SetAsideFile, startWithPage } from 'hydrant';
import { Notice } from '../common/Notice';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';
import { ElsewhereNotices } from './ElsewhereNotices';

/** What the user must know about the account: that it is the sample, has expired, or had a damaged store. */
@ComponentV2
export struct AccountNotices {
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session);

  aboutToAppear(): void {
    startWithPage(this, this.outbox);
  }

  private storageFailure(): string {
    return session.storageError?.message ?? serverChoice.storageFailure;
  }

  build() {
    Column() {
      if (serverChoice.onSample) {
        Notice({ message: $r('app.string.notice_sample') }).id('notice_sample').margin({ bottom: 8 })
      }
      if (session.status === 'expired') {
        Notice({ message: $r('app.string.notice_sign_in'), warning: true }).id('notice_sign_in').margin({ bottom: 8 })
      }
      ElsewhereNotices()
      if (this.storageFailure() !== '') {
        Notice({ message: $r('app.string.notice_secure_store', this.storageFailure()), warning: true })
          .margin({ bottom: 8 })
      }
      if (this.outbox.setAside.length > 0) {
        Notice({
          message: this.outbox.setAside.some((file: SetAsideFile) => file.heldEdits) ?
            $r('app.string.notice_edits_set_aside') : $r('app.string.notice_reads_set_aside'),
          warning: true,
          action: $r('app.string.dismiss'),
          onAction: () => this.outbox.dismissSetAside()
        })
          .id('notice_set_aside')
          .margin({ bottom: 8 })
      }
    }
    .width('100%')
  }
}
