import { OutboxStatusV2 } from 'hydrant';
import { ArraySource } from '../common/ArraySource';
import { session } from '../session/Session';
import { byNumber, DrainPoint } from './DrainPoint';
import { coefficientText, flowLabel, numberText, typeLabel } from './labels';
import { PointGlyph } from './PointGlyph';

@ComponentV2
struct PointRow {
  @Param @Require point: DrainPoint;
  @Param chosen: boolean = false;
  @Param unsent: boolean = false;

  @Builder
  private sign(icon: Resource, label: Resource, color: Resource) {
    Image(icon).width(16).height(16).fillColor(color).draggable(false).accessibilityText(label)
  }

  build() {
    Row({ space: 8 }) {
      Text(numberText(this.point))
        .fontSize(14)
        .fontWeight(FontWeight.Bold)
        .fontColor($r('app.color.text'))
        .textAlign(TextAlign.End)
        .constraintSize({ minWidth: 20 })
      PointGlyph({ type: this.point.drainPointType, flow: this.point.flowType, side: 22 })
      Column() {
        Text() {
          Span(typeLabel(this.point.drainPointType))
          Span(' · ')
          Span(flowLabel(this.point.flowType))
        }
        .fontSize(14)
        .fontColor($r('app.color.text'))

        if (this.point.note) {
          Text(this.point.note?.replace(/\s+/g, ' '))
            .fontSize(12)
            .fontColor($r('app.color.text_secondary'))
            .maxLines(1)
            .textOverflow({ overflow: TextOverflow.Ellipsis })
        }
      }
      .alignItems(HorizontalAlign.Start)
      .layoutWeight(1)

      if (this.point.photo) {
        this.sign($r('app.media.ic_camera'), $r('app.string.field_photo'), $r('app.color.text_tertiary'))
      }
      if (this.unsent) {
        this.sign($r('app.media.ic_clock'), $r('app.string.not_sent'), $r('app.color.warning'))
      }
      Text(coefficientText(this.point.flowCoefficient)).fontSize(14).fontColor($r('app.color.text_secondary'))
    }
    .width('100%')
    .constraintSize({ minHeight: 48 })
    .padding({ left: 8, right: 8 })
    .borderRadius(12)
    .backgroundColor(this.chosen ? $r('app.color.accent_soft') : Color.Transparent)
  }
}

/** A project's points by number. It fills its parent, and builds only the rows in view. */
@ComponentV2
export struct PointList {
  @Param @Require points: DrainPoint[];
  @Param selected: DrainPoint | undefined = undefined;
  @Event onSelect: (point: DrainPoint) => void;
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session);
  /** What is typed in the field for a number. */
  @Local private wanted: string = '';
  private readonly rows: ArraySource<DrainPoint> = new ArraySource();
  private readonly scroller: Scroller = new Scroller();

  aboutToAppear(): void {
    this.outbox.start();
    this.list();
  }

  aboutToDisappear(): void {
    this.outbox.stop();
  }

  @Computed
  get ordered(): DrainPoint[] {
    return byNumber(this.points);
  }

  @Monitor('ordered')
  list(): void {
    this.rows.replace(this.ordered);
  }

  @Monitor('selected')
  reveal(): void {
    if (this.selected) {
      this.scroller.scrollToIndex(this.ordered.indexOf(this.selected), false, ScrollAlign.AUTO);
    }
  }

  private numbered(): DrainPoint | undefined {
    return this.ordered.find((point: DrainPoint) => point.number === parseInt(this.wanted, 10));
  }

  private scrollToNumber(text: string): void {
    this.wanted = text;
    const point = this.numbered();
    if (point) {
      this.scroller.scrollToIndex(this.ordered.indexOf(point), false, ScrollAlign.START);
    }
  }

  private selectNumber(): void {
    const point = this.numbered();
    if (point) {
      this.getUIContext().getFocusController().clearFocus();
      this.onSelect(point);
    }
  }

  @Builder
  private numberField() {
    Row({ space: 8 }) {
      TextInput({ text: this.wanted, placeholder: $r('app.string.plan_go_to') })
        .id('points_number')
        .type(InputType.Number)
        .enterKeyType(EnterKeyType.Go)
        .fontSize(14)
        .layoutWeight(1)
        .onChange((text: string) => this.scrollToNumber(text))
        .onSubmit(() => this.selectNumber())
      if (this.numbered()) {
        Button($r('app.string.plan_go')).id('points_go').fontSize(14).onClick(() => this.selectNumber())
      } else if (this.wanted !== '') {
        Text($r('app.string.plan_no_such_number')).id('points_no_number').fontSize(12).fontColor($r('app.color.danger'))
      }
    }
    .width('100%')
    .padding({ left: 12, right: 12, top: 8 })
  }

  @Builder
  private pointRows() {
    List({ scroller: this.scroller }) {
      LazyForEach(this.rows, (point: DrainPoint) => {
        ListItem() {
          PointRow({ point: point, chosen: point === this.selected, unsent: this.outbox.stateOf(point) !== 'saved' })
            .id(`row_${point.uuid}`)
            .onClick(() => this.onSelect(point))
        }
      }, (point: DrainPoint) => point.uuid)
    }
    .id('points_list')
    .width('100%')
    .layoutWeight(1)
    .padding(8)
    .cachedCount(3)
    .onAppear(() => this.reveal())
  }

  build() {
    Column() {
      this.numberField()
      this.pointRows()
    }
    .size({ width: '100%', height: '100%' })
  }
}
