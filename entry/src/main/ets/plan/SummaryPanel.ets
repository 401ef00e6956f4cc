import { DRAIN_POINT_TYPES, DrainPointType } from './DrainPoint';
import { coefficientText, typeLabel } from './labels';
import { Summary, TypeSummary } from './Summary';
import { TypeGlyph } from './TypeGlyph';

/** The server's counts and mean coefficients, which double as the legend. */
@ComponentV2
export struct SummaryPanel {
  @Param summary: Summary | undefined = undefined;

  private of(type: DrainPointType): TypeSummary | undefined {
    return this.summary?.byType.find((each: TypeSummary) => each.drainPointType === type);
  }

  build() {
    Column({ space: 10 }) {
      Row() {
        Text($r('app.string.plan_summary')).fontSize(16).fontWeight(FontWeight.Medium).fontColor($r('app.color.text')).layoutWeight(1)
        Text($r('app.string.plan_count')).fontSize(12).fontColor($r('app.color.text_secondary'))
        Text($r('app.string.plan_mean')).fontSize(12).fontColor($r('app.color.text_secondary')).width(96).textAlign(TextAlign.End)
      }
      .width('100%')
      .height(28)

      ForEach(DRAIN_POINT_TYPES, (type: DrainPointType) => {
        Row() {
          Stack() {
            TypeGlyph({ type: type, side: 16 })
          }
          .width(20)

          Text(typeLabel(type)).fontSize(14).fontColor($r('app.color.text')).margin({ left: 8 }).layoutWeight(1)
          Text(this.summary ? `${this.of(type)?.count ?? 0}` : '—').id(`summary_${type}`).fontSize(14).fontColor($r('app.color.text'))
          Text(coefficientText(this.of(type)?.meanCoefficient ?? null))
            .fontSize(14)
            .fontColor($r('app.color.text'))
            .width(96)
            .textAlign(TextAlign.End)
        }
        .width('100%')
      })
      Divider().color($r('app.color.divider'))
      Row() {
        Text($r('app.string.plan_all')).fontSize(14).fontWeight(FontWeight.Medium).fontColor($r('app.color.text')).layoutWeight(1)
        Text(`${this.summary?.count ?? '—'}`).id('summary_count').fontSize(14).fontWeight(FontWeight.Medium).fontColor($r('app.color.text'))
        Text(coefficientText(this.summary?.meanCoefficient ?? null))
          .fontSize(14)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text'))
          .width(96)
          .textAlign(TextAlign.End)
      }
      .width('100%')

      Text($r('app.string.plan_hint')).fontSize(12).fontColor($r('app.color.text_secondary')).width('100%')
    }
    .width('100%')
  }
}
