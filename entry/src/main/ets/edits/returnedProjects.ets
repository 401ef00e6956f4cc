// The outbox sends a point's edits by itself once their project is back. An edit of the project itself asks first
// whether to make the project again, and that question is void when it has returned.
import { EditProblem, OutboxStatusV2 } from 'hydrant';
import { lifecycle } from '../common/lifecycle';
import { session } from '../session/Session';
import { isProject } from './wording';

/** How often to look whether a colleague has brought a project back. */
export const LOOK_EVERY_MS = 5000;

/** Sends the edits of each deleted project that the server has again. They overwrite nothing. */
export async function resumeReturnedProjects(): Promise<void> {
  const outbox = new OutboxStatusV2(session);
  outbox.start();
  outbox.stop();
  for (const problem of outbox.problems.filter((each: EditProblem) => each.kind === 'deleted' && isProject(each))) {
    if ((await session.client.getAs(`/projects/${problem.id}`)).success) {
      await problem.retry();
    }
  }
}

/** Returns the timer. It makes no request while there is no such edit. */
export function watchForReturnedProjects(): number {
  return setInterval(() => {
    if (lifecycle.inForeground) {
      resumeReturnedProjects().catch((error: Error) => console.error(`Edits were not resumed: ${error.message}`));
    }
  }, LOOK_EVERY_MS);
}
