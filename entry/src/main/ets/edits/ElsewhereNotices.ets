import { EditsElsewhere } from 'hydrant';
import { confirm } from '../common/confirm';
import { Notice } from '../common/Notice';
import { attempt } from '../common/toast';
import { serverAddress } from '../session/serverAddress';
import { session } from '../session/Session';
import { elsewhere } from './elsewhere';

/** Tells of edits that wait for the server under another address, and offers to send them to this one. */
@ComponentV2
export struct ElsewhereNotices {
  private async send(edits: EditsElsewhere): Promise<void> {
    // Only the user knows whether both addresses are one server.
    const warning = $r('app.string.elsewhere_warning', serverAddress(edits.baseUrl), session.login?.server);
    const title = $r('app.string.elsewhere_send');
    if (await confirm(this.getUIContext(), title, warning, title)) {
      await elsewhere.adopt(edits.baseUrl);
    }
  }

  build() {
    Column() {
      ForEach(elsewhere.found, (edits: EditsElsewhere) => {
        Notice({
          message: $r('app.string.elsewhere_notice', serverAddress(edits.baseUrl), edits.count),
          warning: true,
          action: $r('app.string.elsewhere_send'),
          onAction: () => attempt(this.getUIContext(), () => this.send(edits))
        })
          .id('notice_elsewhere')
          .margin({ bottom: 8 })
      })
    }
    .width('100%')
  }
}
