import { fileIo } from '@kit.CoreFileKit';
import { photoAccessHelper } from '@kit.MediaLibraryKit';
import { Collection } from 'hydrant';
import { PlanKind } from '../projects/Project';
import { session } from '../session/Session';
import { readPicture } from './picture';
import { PlanProject } from './PlanProject';

/** The server's limit. */
const MAX_MIB = 20;

/** The picker needs no permission: it grants the one file that the user chooses. */
async function pickBytes(): Promise<Uint8Array | undefined> {
  const picked = await new photoAccessHelper.PhotoViewPicker().select({
    MIMEType: photoAccessHelper.PhotoViewMIMETypes.IMAGE_TYPE,
    maxSelectNumber: 1
  });
  if (picked.photoUris.length === 0) {
    return undefined;
  }
  const file = await fileIo.open(picked.photoUris[0], fileIo.OpenMode.READ_ONLY);
  try {
    const size = (await fileIo.stat(file.fd)).size;
    if (size > MAX_MIB * 1024 * 1024) {
      throw new Error(`The picture is larger than ${MAX_MIB} MiB`);
    }
    const buffer = new ArrayBuffer(size);
    await fileIo.read(file.fd, buffer);
    return new Uint8Array(buffer);
  } finally {
    await fileIo.close(file);
  }
}

/** Lets the user choose a picture as the project's plan. Rejects with the reason if it cannot be used. */
export async function importPicture(project: PlanProject): Promise<void> {
  const bytes = await pickBytes();
  if (bytes === undefined) {
    return;
  }
  const picture = readPicture(bytes);
  const projects = new Collection(session.account, '/projects', PlanProject);
  const draft = projects.draft(project);
  draft.plan.kind = PlanKind.Image;
  draft.plan.width = picture.width;
  draft.plan.height = picture.height;
  const result = await projects.putBytes(draft, 'plan', bytes, picture.contentType);
  if (result.state === 'refused') {
    throw new Error(result.reason);
  }
}
