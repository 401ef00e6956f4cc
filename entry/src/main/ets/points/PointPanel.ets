import { HoldSlide, StepSlider } from 'hydrant';
import { Chip } from '../common/Chip';
import { confirm } from '../common/confirm';
import { IconButton } from '../common/IconButton';
import { Routes } from '../common/Routes';
import { DrainPoint, DrainPointType, FLOW_TYPES, FlowType } from './DrainPoint';
import { coefficientText, flowLabel, pointName, typeLabel } from './labels';
import { NoteField } from './NoteField';
import { PhotoButton } from './PhotoButton';
import { PointEditor, PointRoute } from './PointEditor';
import { PointGlyph } from './PointGlyph';
import { TYPE_SLIDE_GROUP, TypeChoices } from './TypeChoices';

/** Edits one drain point. Build a new one for each point. */
@ComponentV2
export struct PointPanel {
  @Param @Once @Require point: DrainPoint;
  @Param @Once @Require editor: PointEditor;
  @Event onClose: () => void;
  @Local private choosingType: boolean = false;
  @Local private sliding: boolean = false;

  private chooseType(type: DrainPointType): void {
    this.choosingType = false;
    this.editor.change(this.point, (draft: DrainPoint) => draft.drainPointType = type);
  }

  private setCoefficient(value: number | null): void {
    this.sliding = false;
    this.editor.change(this.point, (draft: DrainPoint) => draft.flowCoefficient = value);
  }

  private async remove(): Promise<void> {
    // Saves a note that is being typed, which would otherwise follow the delete.
    this.getUIContext().getFocusController().clearFocus();
    const title = $r('app.string.point_delete');
    if (await confirm(this.getUIContext(), title, $r('app.string.point_delete_warning'), $r('app.string.delete'))) {
      this.editor.remove(this.point);
    }
  }

  @Builder
  private header() {
    Row({ space: 8 }) {
      Column() {
        Text(pointName(this.point))
          .id('point_name')
          .fontSize(16)
          .fontWeight(FontWeight.Medium)
          .fontColor($r('app.color.text'))
        Text(`${this.point.point.x}, ${this.point.point.y}`)
          .id('point_position')
          .fontSize(12)
          .fontColor($r('app.color.text_secondary'))
      }
      .alignItems(HorizontalAlign.Start)
      .layoutWeight(1)

      IconButton({ icon: $r('app.media.ic_delete'), label: $r('app.string.point_delete') })
        .id('point_delete')
        .onClick(() => this.remove())
      IconButton({ icon: $r('app.media.ic_close'), label: $r('app.string.close') })
        .id('point_close')
        .onClick(() => this.onClose())
    }
    .width('100%')
    .height(44)
  }

  @Builder
  private typeButton() {
    HoldSlide({
      group: TYPE_SLIDE_GROUP,
      holdMs: 300,
      onHold: () => this.choosingType = true,
      onEnd: (released: boolean) => this.choosingType = !released
    }) {
      Row({ space: 8 }) {
        PointGlyph({ type: this.point.drainPointType, flow: this.point.flowType, side: 20 })
        Text(typeLabel(this.point.drainPointType))
          .id('point_type_text')
          .fontSize(14)
          .fontColor($r('app.color.text'))
          .layoutWeight(1)
        Text($r('app.string.point_type_hint')).fontSize(12).fontColor($r('app.color.text_secondary'))
      }
      .id('point_type')
      .width('100%')
      .height(40)
      .padding({ left: 14, right: 14 })
      .borderRadius(20)
      .backgroundColor($r('app.color.field'))
      .onClick(() => this.choosingType = !this.choosingType)
    }
  }

  @Builder
  private coefficient() {
    Row({ space: 8 }) {
      Stack() {
        StepSlider({
          value: this.point.flowCoefficient ?? 0,
          max: 1,
          step: 0.01,
          label: $r('app.string.field_coefficient'),
          trackId: 'coefficient',
          format: (value: number) => coefficientText(this.sliding ? value : this.point.flowCoefficient),
          onChanging: (value: number) => this.sliding = value !== (this.point.flowCoefficient ?? 0),
          onCommit: (value: number) => this.setCoefficient(value)
        })
      }
      .layoutWeight(1)

      IconButton({ icon: $r('app.media.ic_clear'), label: $r('app.string.point_clear_coefficient') })
        .id('coefficient_clear')
        .enabled(this.point.flowCoefficient !== null)
        .opacity(this.point.flowCoefficient === null ? 0.4 : 1)
        .onClick(() => this.setCoefficient(null))
    }
    .width('100%')
    .alignItems(VerticalAlign.Bottom)
  }

  build() {
    Column({ space: 8 }) {
      if (this.choosingType) {
        TypeChoices({ onChoose: (type: DrainPointType) => this.chooseType(type) })
      } else {
        this.header()
      }
      this.typeButton()
      Row({ space: 6 }) {
        ForEach(FLOW_TYPES, (flow: FlowType) => {
          Chip({ label: flowLabel(flow), chosen: this.point.flowType === flow })
            .id(`flow_${flow}`)
            .onClick(() => this.editor.change(this.point, (draft: DrainPoint) => draft.flowType = flow))
        })
      }
      .width('100%')

      this.coefficient()
      NoteField({ point: this.point, editor: this.editor })
      Row({ space: 8 }) {
        Stack() {
          PhotoButton({ point: this.point, editor: this.editor })
        }
        .layoutWeight(1)

        Button($r('app.string.point_attributes', this.point.attributes.size))
          .id('point_attributes')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .fontSize(14)
          .layoutWeight(1)
          .onClick(() => Routes.open('attributes', { point: this.point, editor: this.editor } as PointRoute))
      }
      .width('100%')
    }
    .width('100%')
  }
}
