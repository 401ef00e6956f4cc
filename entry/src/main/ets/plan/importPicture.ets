import { Collection } from 'hydrant';
import { confirm } from '../common/confirm';
import { fitPicture } from '../common/fitPicture';
import { pickPicture } from '../common/pickers';
import { contextOf } from '../common/resources';
import { Trouble } from '../common/toast';
import { PROJECTS } from '../edits/collections';
import { MAX_PLAN_SIDE, PlanKind } from '../projects/Project';
import { session } from '../session/Session';
import { PlanProject } from './PlanProject';

/** The server's limit. */
const MAX_BYTES = 20 * 1024 * 1024;

function confirmReplacing(ui: UIContext): Promise<boolean> {
  return confirm(ui, $r('app.string.plan_replace'), $r('app.string.plan_replace_warning'), $r('app.string.replace'));
}

/** Lets the user choose a picture as the project's plan. Rejects with a Trouble if it cannot be used. */
export async function importPicture(ui: UIContext, project: PlanProject): Promise<void> {
  const projects = new Collection(session, '/projects', PlanProject, PROJECTS);
  // Taken first, so that a picture that a colleague imports while the picker is open is not replaced unasked.
  const draft = projects.draft(project);
  if (draft.plan.kind === PlanKind.Image && !await confirmReplacing(ui)) {
    return;
  }
  const picked = await pickPicture();
  if (picked === undefined) {
    return;
  }
  const picture = await fitPicture(contextOf(ui), picked, MAX_PLAN_SIDE, MAX_BYTES);
  draft.plan.kind = PlanKind.Image;
  draft.plan.revision++;
  // The sheet keeps its size, so every point keeps its place on it, also one that a colleague has yet to send.
  const result = await projects.putBytes(draft, 'plan', picture.bytes, picture.header.contentType, {
    query: { 'keepSize': true }
  });
  if (result.state === 'refused') {
    throw new Trouble(result.reason);
  }
}
