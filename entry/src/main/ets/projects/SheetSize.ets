import { ModelForm } from 'hydrant';
import { Card } from '../common/Card';
import { Field } from '../common/Field';
import { MAX_PLAN_SIDE, Project } from './Project';

/**
 * The size of a blank sheet. A new project's size is also the range of its points' positions. Later, only the size at
 * which it is drawn changes, so that every point keeps its share of the width and height.
 */
@Component
export struct SheetSize {
  @ObjectLink form: ModelForm<Project>;
  isNew: boolean = true;
  /** The inputs are given their first text only, since a half-typed number must not be rewritten. */
  private firstWidth: number = 0;
  private firstHeight: number = 0;

  aboutToAppear(): void {
    const plan = this.form.draft.plan;
    this.firstWidth = plan.drawnWidth ?? plan.width;
    this.firstHeight = plan.drawnHeight ?? plan.height;
  }

  /** An input also reports the text that it is given, which is no change. */
  private setWidth(width: number): void {
    const plan = this.form.draft.plan;
    if (this.isNew) {
      plan.width = width;
    } else if (width !== (plan.drawnWidth ?? plan.width)) {
      plan.drawnWidth = width;
    }
  }

  private setHeight(height: number): void {
    const plan = this.form.draft.plan;
    if (this.isNew) {
      plan.height = height;
    } else if (height !== (plan.drawnHeight ?? plan.height)) {
      plan.drawnHeight = height;
    }
  }

  @Builder
  private side(name: string, drawnName: string, label: Resource, first: number, set: (side: number) => void) {
    Column() {
      Field({
        label: label,
        property: `plan.${name}`,
        demand: $r('app.string.demand_side', MAX_PLAN_SIDE),
        error: this.form.errorOf(`plan.${this.isNew ? name : drawnName}`)
      }) {
        TextInput({ text: `${first}` })
          .id(`form_${name}`)
          .onChange((text: string) => set(Number(text.normalize('NFKC'))))
      }
    }
    .layoutWeight(1)
  }

  build() {
    Card({ heading: $r('app.string.form_sheet') }) {
      Row({ space: 12 }) {
        this.side('width', 'drawnWidth', $r('app.string.field_width'), this.firstWidth,
          (width: number) => this.setWidth(width))
        this.side('height', 'drawnHeight', $r('app.string.field_height'), this.firstHeight,
          (height: number) => this.setHeight(height))
      }
      .width('100%')
      .alignItems(VerticalAlign.Top)
    }
  }
}
