import { DRAIN_POINT_TYPES, DrainPointType } from './DrainPoint';
import { coefficientText, typeLabel } from './labels';
import { Summary, TypeSummary } from './Summary';
import { TypeGlyph } from './TypeGlyph';

const MEAN_WIDTH = 96;

/** One type's figures, or without a type those of all points. */
@ComponentV2
struct SummaryRow {
  @Param summary: Summary | undefined = undefined;
  @Param @Once type: DrainPointType | undefined = undefined;

  @Computed
  get figures(): Summary | TypeSummary | undefined {
    const type = this.type;
    return type ? this.summary?.byType.find((each: TypeSummary) => each.drainPointType === type) : this.summary;
  }

  build() {
    Row() {
      if (this.type) {
        Stack() {
          TypeGlyph({ type: this.type, side: 16 })
        }
        .width(20)
        .margin({ right: 8 })
      }
      Text(this.type ? typeLabel(this.type) : $r('app.string.plan_all'))
        .fontSize(14)
        .fontColor($r('app.color.text'))
        .layoutWeight(1)
      Text(this.summary ? `${this.figures?.count ?? 0}` : '—')
        .id(`summary_${this.type ?? 'count'}`)
        .fontSize(14)
        .fontColor($r('app.color.text'))
      Text(coefficientText(this.figures?.meanCoefficient ?? null))
        .fontSize(14)
        .fontColor($r('app.color.text'))
        .width(MEAN_WIDTH)
        .textAlign(TextAlign.End)
    }
    .width('100%')
  }
}

/** The server's counts and mean coefficients, which double as the legend. */
@ComponentV2
export struct SummaryPanel {
  @Param summary: Summary | undefined = undefined;

  build() {
    Column({ space: 12 }) {
      Row() {
        Text($r('app.string.plan_summary'))
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text'))
          .layoutWeight(1)
        Text($r('app.string.plan_count')).fontSize(12).fontColor($r('app.color.text_secondary'))
        Text($r('app.string.plan_mean'))
          .fontSize(12)
          .fontColor($r('app.color.text_secondary'))
          .width(MEAN_WIDTH)
          .textAlign(TextAlign.End)
      }
      .width('100%')
      .height(32)

      ForEach(DRAIN_POINT_TYPES, (type: DrainPointType) => {
        SummaryRow({ summary: this.summary, type: type })
      })
      Divider().color($r('app.color.divider'))
      SummaryRow({ summary: this.summary })
      Text($r('app.string.plan_hint')).fontSize(12).fontColor($r('app.color.text_secondary')).width('100%')
    }
    .width('100%')
  }
}
