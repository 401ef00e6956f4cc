import { EditProblem, OutboxStatusV2 } from 'hydrant';
import { Card } from '../common/Card';
import { errorMessage } from '../common/messages';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Empty } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { session } from '../session/Session';
import { ProblemCard } from './ProblemCard';

/** The edits that the server does not have yet. */
@ComponentV2
export struct EditsPage {
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session.account);

  aboutToAppear(): void {
    this.outbox.start();
  }

  aboutToDisappear(): void {
    this.outbox.stop();
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.edits_title'), back: true })
        ScrollingColumn() {
          ForEach(this.outbox.problems, (problem: EditProblem) => {
            ProblemCard({ problem: problem })
          }, (problem: EditProblem) => problem.key)
          // Without an error, edits that wait beside a problem are part of it, and its card shows them.
          if (this.outbox.waiting > 0 && (this.outbox.error || this.outbox.problems.length === 0)) {
            Card({ inset: 16, space: 10 }) {
              Text($r('app.string.sync_waiting', this.outbox.waiting))
                .fontWeight(FontWeight.Medium)
                .fontColor($r('app.color.text'))
              Text($r('app.string.edits_waiting')).fontSize(14).fontColor($r('app.color.text_secondary'))
              if (this.outbox.error) {
                Text(errorMessage(this.outbox.error)).fontSize(14).fontColor($r('app.color.warning'))
              }
              Button($r('app.string.edits_send'))
                .id('edits_send')
                .buttonStyle(ButtonStyleMode.NORMAL)
                .width('100%')
                .onClick(() => session.account.sync())
            }
          } else if (this.outbox.problems.length === 0) {
            Empty({ message: $r('app.string.edits_none') })
          }
        }
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
