// The system's pickers need no permission: each grants the one file that the user chooses.
import { Context } from '@kit.AbilityKit';
import { fileIo, picker } from '@kit.CoreFileKit';
import { photoAccessHelper } from '@kit.MediaLibraryKit';
import { OneAtATime } from './OneAtATime';
import { Trouble } from './toast';

/** The file is read into memory whole. */
const MAX_PICTURE_MIB = 64;

const pickers = new OneAtATime();

/** Resolves to undefined if the user backs out. */
export async function pickPicture(): Promise<Uint8Array | undefined> {
  try {
    const picked = await pickers.run(() => new photoAccessHelper.PhotoViewPicker().select({
      MIMEType: photoAccessHelper.PhotoViewMIMETypes.IMAGE_TYPE,
      maxSelectNumber: 1
    }));
    if (picked === undefined || picked.photoUris.length === 0) {
      return undefined;
    }
    const file = await fileIo.open(picked.photoUris[0], fileIo.OpenMode.READ_ONLY);
    try {
      const size = (await fileIo.stat(file.fd)).size;
      if (size > MAX_PICTURE_MIB * 1024 * 1024) {
        throw new Trouble($r('app.string.picture_too_large', MAX_PICTURE_MIB));
      }
      const buffer = new ArrayBuffer(size);
      await fileIo.read(file.fd, buffer);
      return new Uint8Array(buffer);
    } finally {
      await fileIo.close(file);
    }
  } catch (error) {
    throw asTrouble(error as Error);
  }
}

/** Asks where to save the bytes, and writes them there. Resolves to false if the user backs out. */
export async function saveFile(context: Context, name: string, bytes: Uint8Array): Promise<boolean> {
  try {
    const options = new picker.DocumentSaveOptions();
    options.newFileNames = [name];
    const uris = await pickers.run(() => new picker.DocumentViewPicker(context).save(options));
    if (uris === undefined || uris.length === 0) {
      return false;
    }
    const file = await fileIo.open(uris[0], fileIo.OpenMode.READ_WRITE | fileIo.OpenMode.TRUNC);
    try {
      // The kit does not keep the buffer alive, so it is used again after the write.
      const buffer = bytes.slice().buffer;
      // On a disk that fills up, a write reports fewer bytes instead of an error.
      if (await fileIo.write(file.fd, buffer) !== buffer.byteLength) {
        throw new Trouble($r('app.string.file_no_space'));
      }
      return true;
    } finally {
      await fileIo.close(file);
    }
  } catch (error) {
    throw asTrouble(error as Error);
  }
}

/** The kits reject with plain objects. */
function asTrouble(error: Error): Trouble {
  return error instanceof Trouble ? error : new Trouble($r('app.string.file_failed', error.message));
}
