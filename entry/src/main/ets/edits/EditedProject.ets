import { classOf, QueryOptions, QueryV2 } from 'hydrant';
import { PlanProject } from '../plan/PlanProject';
import { session } from '../session/Session';
import { HeldEdit, isProject, projectIdOf } from './wording';

/** The project that a held edit belongs to. */
@ObservedV2
export class EditedProject {
  @Trace query: QueryV2<PlanProject>;
  private readonly edit: HeldEdit;

  constructor(edit: HeldEdit, options: QueryOptions) {
    this.edit = edit;
    options.keepIfGone = true;
    this.query = new QueryV2(session, `/projects/${projectIdOf(edit)}`, classOf(PlanProject), options);
  }

  /** What to show above the edit's subject: a point's project, or the word for a project. */
  get caption(): ResourceStr {
    if (isProject(this.edit)) {
      return $r('app.string.edits_project');
    }
    return this.query.data?.title ?? (this.edit.label || $r('app.string.edits_project_unknown'));
  }
}
