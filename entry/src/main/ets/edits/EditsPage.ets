import { EditProblem, OutboxStatusV2, WaitingEdit } from 'hydrant';
import { ArraySource } from '../common/ArraySource';
import { errorMessage } from '../common/messages';
import { Notice } from '../common/Notice';
import { WIDEST } from '../common/ScrollingColumn';
import { Empty } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { session } from '../session/Session';
import { elsewhere } from './elsewhere';
import { ElsewhereNotices } from './ElsewhereNotices';
import { ProblemCard } from './ProblemCard';
import { ProblemRow, problemRows } from './ProblemRows';
import { WaitingRow } from './WaitingRow';

/** The edits that the server does not have yet: those that need the user, then those that wait their turn. */
@ComponentV2
export struct EditsPage {
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session);
  @Local private problems: ProblemRow[] = [];
  private readonly waiting: ArraySource<WaitingEdit> = new ArraySource();

  aboutToAppear(): void {
    this.outbox.start();
    this.follow();
  }

  aboutToDisappear(): void {
    this.outbox.stop();
  }

  @Monitor('outbox.problems', 'outbox.edits')
  follow(): void {
    this.problems = problemRows(this.problems, this.outbox.problems);
    this.waiting.replace(this.outbox.edits);
  }

  private someWaitForAnAnswer(): boolean {
    return this.outbox.problems.some((problem: EditProblem) => problem.kind !== 'refused' &&
      this.outbox.edits.some((edit: WaitingEdit) => edit.id === problem.id && edit.collection === problem.collection));
  }

  private whyWaiting(): ResourceStr {
    return session.status === 'expired' ? '' : errorMessage(this.outbox.error);
  }

  @Builder
  private waitingHeader() {
    Column({ space: 4 }) {
      Row() {
        Text($r('app.string.sync_waiting', this.outbox.waiting))
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text'))
          .layoutWeight(1)
        Button($r('app.string.edits_send'))
          .id('edits_send')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .fontSize(14)
          .onClick(() => session.account?.sync())
      }
      .width('100%')

      Text($r('app.string.edits_waiting')).fontSize(13).fontColor($r('app.color.text_secondary'))
      if (this.someWaitForAnAnswer()) {
        Text($r('app.string.edits_behind')).id('edits_behind').fontSize(13).fontColor($r('app.color.warning'))
      }
      if (this.whyWaiting() !== '') {
        Text(this.whyWaiting()).id('edits_why').fontSize(13).fontColor($r('app.color.warning'))
      }
    }
    .width('100%')
    .alignItems(HorizontalAlign.Start)
    .padding({ left: 12, top: 4, bottom: 4 })
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.edits_title'), back: true })
        List({ space: 8 }) {
          if (session.status === 'expired') {
            ListItem() {
              Notice({ message: $r('app.string.notice_sign_in'), warning: true })
            }
          }
          if (elsewhere.waiting > 0) {
            ListItem() {
              ElsewhereNotices()
            }
          }
          ForEach(this.problems, (row: ProblemRow) => {
            ListItem() {
              ProblemCard({ row: row })
            }
          }, (row: ProblemRow) => row.problem.key)
          if (this.outbox.waiting > 0) {
            ListItem() {
              this.waitingHeader()
            }
          } else if (this.outbox.problems.length === 0 && elsewhere.waiting === 0) {
            ListItem() {
              Empty({ message: $r('app.string.edits_none') })
            }
          }
          LazyForEach(this.waiting, (edit: WaitingEdit) => {
            ListItem() {
              WaitingRow({ edit: edit, upload: this.outbox.upload?.key === edit.key ? this.outbox.upload : undefined })
            }
          }, (edit: WaitingEdit) => edit.key)
        }
        .id('page_scroll')
        .width('100%')
        .layoutWeight(1)
        .constraintSize({ maxWidth: WIDEST })
        .padding({ left: 16, right: 16, top: 4, bottom: 8 })
        .scrollBar(BarState.Off)
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
