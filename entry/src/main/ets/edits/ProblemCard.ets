import { EditProblem, ValidationDetail } from 'hydrant';
import { Card } from '../common/Card';
import { attempt } from '../common/toast';
import { restoreProject } from '../projects/restoreProject';
import { BothPictures } from './BothPictures';
import { comparison, Line } from './comparison';
import { EditedProject } from './EditedProject';
import { ProblemRow } from './ProblemRows';
import { LOOK_EVERY_MS } from './returnedProjects';
import { explanationOf, isMissing, isProject, projectIdOf, subjectOf } from './wording';

const BUTTON_HEIGHT = 40;

/** A refused or conflicted edit, with both versions, for the user to settle. */
@ComponentV2
export struct ProblemCard {
  @Param @Once @Require row: ProblemRow;
  /** As it was when the card was built, so that settling it moves nothing. */
  private readonly problem: EditProblem = this.row.problem;
  @Local private project: EditedProject =
    new EditedProject(this.problem, { pollEvery: isMissing(this.problem) ? LOOK_EVERY_MS : undefined });
  @Local private projectGone: boolean = isMissing(this.problem) && isProject(this.problem);
  @Local private busy: boolean = false;

  aboutToAppear(): void {
    this.project.query.start();
    this.noteProject();
  }

  aboutToDisappear(): void {
    this.project.query.stop();
  }

  /** It stays true when the project is back, so that the card keeps its words. */
  @Monitor('project.query.error')
  noteProject(): void {
    const query = this.project.query;
    this.projectGone = this.projectGone || (isMissing(this.problem) && query.error?.status === 404 && !query.offline);
  }

  /** Whether a missing point went alone or with its project is for the server to say. */
  @Computed
  get undecided(): boolean {
    return isMissing(this.problem) && (this.project.query.fetching || this.project.query.offline);
  }

  private keepLabel(): Resource {
    if (this.projectGone) {
      return $r('app.string.restore');
    }
    if (this.problem.kind === 'refused') {
      return $r('app.string.retry');
    }
    return this.problem.action === 'delete' ? $r('app.string.edits_delete_anyway') : $r('app.string.edits_keep_mine');
  }

  private dropLabel(): Resource {
    if (this.problem.kind !== 'conflict') {
      return $r('app.string.discard');
    }
    return this.problem.action === 'delete' ? $r('app.string.edits_keep_it') : $r('app.string.edits_take_theirs');
  }

  private keep(): Promise<void> {
    if (this.projectGone) {
      return restoreProject(this.getUIContext(), projectIdOf(this.problem));
    }
    return this.row.problem.keepMine();
  }

  /** After a conflict, the changes that nobody disputes are still sent. */
  private drop(): void {
    const isClash = this.problem.kind === 'conflict';
    const choice = isClash ? $r('app.string.edits_theirs_taken') : $r('app.string.edits_dropped');
    this.settle(choice, () => isClash ? this.row.problem.dropClashes() : this.row.problem.discard());
  }

  private async settle(choice: Resource, action: () => Promise<void>): Promise<void> {
    this.row.choice = choice;
    this.busy = true;
    await attempt(this.getUIContext(), action);
    this.busy = false;
  }

  @Builder
  private line(label: ResourceStr, mine: ResourceStr, theirs: ResourceStr, color: Resource) {
    Row({ space: 12 }) {
      Text(label).fontSize(13).fontColor($r('app.color.text_secondary')).layoutWeight(2)
      Text(mine).fontSize(13).fontColor(color).layoutWeight(3).copyOption(CopyOptions.LocalDevice)
      Text(theirs).fontSize(13).fontColor(color).layoutWeight(3).copyOption(CopyOptions.LocalDevice)
    }
    .width('100%')
    .alignItems(VerticalAlign.Top)
  }

  @Builder
  private choices() {
    Row({ space: 12 }) {
      if (this.row.outcome) {
        Text(this.row.outcome).id('problem_settled').fontSize(14).fontColor($r('app.color.success'))
      } else {
        Button(this.dropLabel())
          .id('take_theirs')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .layoutWeight(1)
          .enabled(!this.busy)
          .onClick(() => this.drop())
        Button(this.keepLabel())
          .id(this.projectGone ? 'bring_back' : 'keep_mine')
          .layoutWeight(1)
          .enabled(!this.busy && !this.undecided)
          .onClick(() => this.settle($r('app.string.edits_kept'), () => this.keep()))
      }
    }
    .width('100%')
    .constraintSize({ minHeight: BUTTON_HEIGHT })
    .justifyContent(FlexAlign.Center)
    .margin({ top: 6 })
  }

  build() {
    Card({ inset: 16, space: 10 }) {
      Column({ space: 2 }) {
        Text(this.project.caption).id('problem_project').fontSize(12).fontColor($r('app.color.text_secondary'))
        Text(subjectOf(this.problem))
          .id('problem_subject')
          .fontSize(16)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text'))
      }
      .alignItems(HorizontalAlign.Start)

      Text(explanationOf(this.problem, this.projectGone))
        .id('problem_reason')
        .fontSize(14)
        .fontColor($r('app.color.text_secondary'))
      ForEach(this.problem.details, (detail: ValidationDetail) => {
        Text(detail.constraints.join('\n')).fontSize(13).fontColor($r('app.color.danger'))
      }, (detail: ValidationDetail) => detail.property)
      if (this.problem.dependents > 0) {
        Text($r('app.string.edits_dependents', this.problem.dependents)).fontSize(13).fontColor($r('app.color.warning'))
      }
      Divider().color($r('app.color.divider'))
      this.line('', $r('app.string.edits_mine'), $r('app.string.edits_theirs'), $r('app.color.text_secondary'))
      ForEach(comparison(this.problem), (line: Line) => {
        this.line(line.label, line.mine, line.theirs, $r('app.color.text'))
      })
      if (this.problem.kind === 'conflict' && this.problem.part !== '') {
        BothPictures({ problem: this.problem })
      }
      this.choices()
    }
  }
}
