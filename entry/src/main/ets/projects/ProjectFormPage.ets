import { ModelForm } from 'hydrant';
import { Card } from '../common/Card';
import { Chip } from '../common/Chip';
import { confirmDiscarding } from '../common/confirm';
import { Field } from '../common/Field';
import { IconButton } from '../common/IconButton';
import { Notice } from '../common/Notice';
import { Routes } from '../common/Routes';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { TitleBar } from '../common/TitleBar';
import { DeleteButton } from './DeleteButton';
import { statusLabel } from './labels';
import { PlanKind, Project, PROJECT_STATUSES, ProjectStatus } from './Project';
import { ProjectEdit, projects } from './projectEdits';
import { SheetSize } from './SheetSize';

@Component
export struct ProjectFormPage {
  edit: ProjectEdit = { project: new Project() };
  @State private form: ModelForm<Project> = new ModelForm(new Project(), projects);
  private isNew: boolean = true;

  aboutToAppear(): void {
    this.isNew = this.edit.project.id === '';
    this.form.reset(this.edit.project);
  }

  private async save(): Promise<void> {
    const close = Routes.closer();
    // The keyboard would hide the messages under the fields.
    this.getUIContext().getFocusController().clearFocus();
    this.form.draft.title = this.form.draft.title.trim();
    this.form.draft.description = this.form.draft.description.trim();
    if (await this.form.save()) {
      this.edit.onSaved?.();
      close();
    } else if (this.form.problem && this.form.problem.kind !== 'refused' && close()) {
      Routes.open('edits');
    }
  }

  private async leave(): Promise<void> {
    if (!this.form.saving && (!this.form.changed || await confirmDiscarding(this.getUIContext()))) {
      Routes.back();
    }
  }

  @Builder
  private fields() {
    if (this.form.reason !== '') {
      Notice({ message: this.form.reason, warning: true }).id('form_refusal')
    }
    Card({ space: 16 }) {
      Field({
        label: $r('app.string.field_title'),
        property: 'title',
        demand: $r('app.string.demand_title'),
        error: this.form.errorOf('title')
      }) {
        TextInput({ text: this.form.draft.title })
          .id('form_title')
          .onChange((text: string) => this.form.draft.title = text)
      }

      Field({
        label: $r('app.string.field_description'),
        property: 'description',
        demand: $r('app.string.demand_description'),
        error: this.form.errorOf('description')
      }) {
        TextArea({ text: this.form.draft.description })
          .id('form_description')
          .height(112)
          .onChange((text: string) => this.form.draft.description = text)
      }

      Field({ label: $r('app.string.field_status'), property: 'status', error: this.form.errorOf('status') }) {
        Flex({ wrap: FlexWrap.Wrap }) {
          ForEach(PROJECT_STATUSES, (status: ProjectStatus) => {
            Chip({ label: statusLabel(status), chosen: this.form.draft.status === status })
              .id(`form_status_${status}`)
              .margin({ right: 6, bottom: 6 })
              .onClick(() => this.form.draft.status = this.form.draft.status === status ? null : status)
          })
        }
      }
    }

    if (this.edit.project.plan.kind === PlanKind.Blank) {
      SheetSize({ form: this.form, isNew: this.isNew })
    }
    if (!this.isNew) {
      DeleteButton({ draft: () => this.form.draft })
    }
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({
          title: this.isNew ? $r('app.string.project_new') : $r('app.string.project_edit'),
          back: true,
          onBack: () => this.leave()
        }) {
          IconButton({ icon: $r('app.media.ic_check'), label: $r('app.string.save'), tint: $r('app.color.accent') })
            .id('form_save')
            .opacity(this.form.saving ? 0.4 : 1)
            .enabled(!this.form.saving)
            .onClick(() => this.save())
        }

        ScrollingColumn() {
          this.fields()
        }
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
    .onBackPressed(() => {
      this.leave();
      return true;
    })
  }
}
