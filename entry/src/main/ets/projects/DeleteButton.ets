import { Mutation } from 'hydrant';
import { confirm } from '../common/confirm';
import { Routes } from '../common/Routes';
import { toast } from '../common/toast';
import { countPoints } from './countPoints';
import { Project } from './Project';
import { projects } from './projectEdits';

/** Asks, deletes the project, and closes its form. */
@Component
export struct DeleteButton {
  /** A draft, which remembers the version that the user saw. */
  draft: () => Project = () => new Project();
  @State private deletion: Mutation = new Mutation();

  private async askAndDelete(): Promise<void> {
    const ui = this.getUIContext();
    const close = Routes.closer();
    const count = await countPoints(this.draft().id);
    const warning = count > 0 ? $r('app.string.project_delete_points', count) : $r('app.string.project_delete_warning');
    if (!await confirm(ui, $r('app.string.project_delete'), warning, $r('app.string.delete'))) {
      return;
    }
    // Points that the user has not seen turn the delete into a conflict.
    const result = await projects.delete(this.draft(), { precondition: { 'maxPoints': count } });
    if (result.state === 'refused') {
      toast(ui, result.reason);
    } else if (close() && result.state === 'conflict') {
      Routes.open('edits');
    }
  }

  build() {
    Button($r('app.string.project_delete'))
      .id('form_delete')
      .buttonStyle(ButtonStyleMode.NORMAL)
      .fontColor($r('app.color.danger'))
      .width('100%')
      .margin({ top: 12 })
      .enabled(!this.deletion.pending)
      .onClick(() => this.deletion.run(() => this.askAndDelete()))
  }
}
