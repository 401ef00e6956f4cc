import { EditProblem, OutboxStatusV2 } from 'hydrant';
import { errorMessage } from '../common/messages';
import { Trouble } from '../common/toast';
import { isMissing, isProject, projectIdOf } from '../edits/wording';
import { session } from '../session/Session';

/** The edits that failed because their project was gone. */
function strandedIn(projectId: string): EditProblem[] {
  const outbox = new OutboxStatusV2(session);
  outbox.start();
  outbox.stop();
  return outbox.problems.filter((problem: EditProblem) => isMissing(problem) && projectIdOf(problem) === projectId);
}

/** Brings a deleted project back with its points, and sends the edits that waited for it. Rejects with a Trouble. */
export async function restoreProject(projectId: string): Promise<void> {
  const error = (await session.client.post(`/projects/${projectId}/restore`, undefined)).error;
  const stranded = strandedIn(projectId);
  if (error === undefined) {
    // The records come back with their old versions, so the edits apply as they were made.
    await Promise.all(stranded.map((problem: EditProblem) => problem.retry()));
  } else if (error.status !== 404) {
    throw new Trouble(errorMessage(error));
  } else {
    // Its points are gone for good, but an edit of the project itself holds enough to make it again.
    const own = stranded.find(isProject);
    if (own === undefined) {
      throw new Trouble($r('app.string.restore_too_late'));
    }
    await own.keepMine();
  }
  session.account?.invalidate();
}
