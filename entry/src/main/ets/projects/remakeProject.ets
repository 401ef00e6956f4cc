// A server that was restored from an older backup, or has emptied its bin, knows nothing of a project. The device does.
import { Collection, WriteOptions, WriteResult } from 'hydrant';
import { confirm } from '../common/confirm';
import { readPictureHeader } from '../common/pictureHeader';
import { Trouble } from '../common/toast';
import { pointOptions } from '../edits/collections';
import { HeldEdit } from '../edits/wording';
import { DrainPoint } from '../points/DrainPoint';
import { pointsPath } from '../points/PointEditor';
import { session } from '../session/Session';
import { DeviceCopy } from './DeviceCopy';
import { projects } from './projectEdits';

const QUEUED: WriteOptions = { wait: 0 };
const PLAN_PICTURE: WriteOptions = { wait: 0, query: { 'keepSize': true } };

/** Queues the record as the server last had it, then the user's changes, then its picture. */
function remake<T extends object>(collection: Collection<T>, copy: DeviceCopy, id: string, typed: T,
  part: string): Promise<WriteResult[]> {
  const live = copy.live.get(id) as T | undefined;
  const writes = [collection.create(live ?? typed, QUEUED)];
  if (live !== undefined) {
    writes.push(collection.update(typed, QUEUED));
  }
  const bytes = copy.pictures.get(id);
  const header = bytes && readPictureHeader(bytes);
  if (bytes && header) {
    writes.push(collection.putBytes(typed, part, bytes, header.contentType, part === 'plan' ? PLAN_PICTURE : QUEUED));
  }
  return Promise.all(writes);
}

/** Asks, and then makes a project again from what the device holds. Rejects with a Trouble if that is nothing. */
export async function remakeProject(ui: UIContext, projectId: string): Promise<void> {
  const copy = new DeviceCopy(projectId);
  await copy.readRecords();
  const project = copy.project;
  if (project === undefined) {
    throw new Trouble($r('app.string.restore_too_late'));
  }
  const warning = $r('app.string.remake_warning', copy.points.length);
  if (!await confirm(ui, $r('app.string.remake_title'), warning, $r('app.string.remake'))) {
    return;
  }
  await copy.readPictures();

  // The server grants a point its number only if it comes after all lower ones. So the edits that wait give up their
  // places, and all is queued again in order. Nothing is awaited in between.
  const discarded = copy.edits().map((edit: HeldEdit) => edit.discard());
  const points = new Collection(session, pointsPath(projectId), DrainPoint, pointOptions(project.title));
  const queued = [remake(projects, copy, projectId, project, 'plan')]
    .concat(copy.points.map((point: DrainPoint) => remake(points, copy, point.uuid, point, 'photo')));
  await Promise.all(discarded);
  await Promise.all(queued);
}
