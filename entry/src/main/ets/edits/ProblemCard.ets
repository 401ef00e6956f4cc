import { Difference, EditProblem, ValidationDetail } from 'hydrant';
import { Card } from '../common/Card';
import { comparison, explanationOf, fieldLabel, subjectOf, valueText } from './wording';

/** A refused or conflicted edit, with both versions, for the user to settle. */
@ComponentV2
export struct ProblemCard {
  @Param @Require problem: EditProblem;

  @Builder
  private line(label: ResourceStr, mine: ResourceStr, theirs: ResourceStr, color: Resource) {
    Row({ space: 12 }) {
      Text(label).fontSize(13).fontColor($r('app.color.text_secondary')).layoutWeight(1)
      Text(mine).fontSize(13).fontColor(color).layoutWeight(1).copyOption(CopyOptions.LocalDevice)
      Text(theirs).fontSize(13).fontColor(color).layoutWeight(1).copyOption(CopyOptions.LocalDevice)
    }
    .width('100%')
    .alignItems(VerticalAlign.Top)
  }

  build() {
    Card({ inset: 16, space: 10 }) {
      Text(subjectOf(this.problem)).fontSize(16).fontWeight(FontWeight.Medium).fontColor($r('app.color.text'))
      Text(explanationOf(this.problem)).id('problem_reason').fontSize(14).fontColor($r('app.color.text_secondary'))
      ForEach(this.problem.details, (detail: ValidationDetail) => {
        Text(detail.constraints.join('\n')).fontSize(13).fontColor($r('app.color.danger'))
      }, (detail: ValidationDetail) => detail.property)
      if (this.problem.dependents > 0) {
        Text($r('app.string.edits_dependents', this.problem.dependents)).fontSize(13).fontColor($r('app.color.warning'))
      }
      Divider().color($r('app.color.divider'))
      this.line('', $r('app.string.edits_mine'), $r('app.string.edits_theirs'), $r('app.color.text_secondary'))
      ForEach(comparison(this.problem), (each: Difference) => {
        this.line(fieldLabel(each.field), valueText(each.field, each.mine), valueText(each.field, each.theirs),
          $r('app.color.text'))
      }, (each: Difference) => each.field)

      Row({ space: 12 }) {
        Button(this.problem.kind === 'refused' ? $r('app.string.discard') : $r('app.string.edits_take_theirs'))
          .id('take_theirs')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .layoutWeight(1)
          .onClick(() => this.problem.takeTheirs())
        Button(this.problem.kind === 'refused' ? $r('app.string.retry') : $r('app.string.edits_keep_mine'))
          .id('keep_mine')
          .layoutWeight(1)
          .onClick(() => this.problem.keepMine())
      }
      .width('100%')
      .margin({ top: 6 })
    }
  }
}
