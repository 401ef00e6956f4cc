import { Verdict } from 'hydrant';
import { errorMessage } from '../common/messages';
import { Trouble } from '../common/toast';
import { resumeReturnedProjects } from '../edits/returnedProjects';
import { session } from '../session/Session';
import { remakeProject } from './remakeProject';

/** Brings a deleted project back with its points. The edits that waited for it then go. Rejects with a Trouble. */
export async function restoreProject(ui: UIContext, projectId: string): Promise<void> {
  const error = (await session.client.post(`/projects/${projectId}/restore`, undefined)).error;
  if (error?.status === 404 && error.verdict === Verdict.Refused) {
    await remakeProject(ui, projectId);
  } else if (error !== undefined) {
    throw new Trouble(errorMessage(error));
  }
  await resumeReturnedProjects();
  session.account?.invalidate();
  session.account?.sync();
}
