// The photo picker is the browser's file chooser.
import { onlyOptions } from '../ui/values';
import { entries, mounted } from './files/disk';
import { strictKit } from './strict';

let lastPhoto = 0;

class PhotoViewPicker {
  /** Resolves to no URI when the user backs out. A URI can be read with `fileIo` until the app stops. */
  async select(options: { MIMEType?: string; maxSelectNumber?: number } = {}): Promise<{ photoUris: string[] }> {
    onlyOptions('PhotoViewPicker', options, ['MIMEType', 'maxSelectNumber']);
    const chooser = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: options.MIMEType ?? '',
      multiple: options.maxSelectNumber !== 1,
    });
    await new Promise((resolve) => {
      chooser.onchange = chooser.oncancel = resolve;
      chooser.click();
    });
    await mounted();
    const photoUris = await Promise.all(
      [...(chooser.files ?? [])].map(async (file) => {
        const uri = `file://media/Photo/${++lastPhoto}/photo`;
        entries.set(uri, {
          bytes: new Uint8Array(await file.arrayBuffer()),
          mtime: Math.floor(file.lastModified / 1000),
        });
        return uri;
      }),
    );
    return { photoUris };
  }
}

export const photoAccessHelper = strictKit('photoAccessHelper', {
  PhotoViewPicker,
  PhotoViewMIMETypes: strictKit('PhotoViewMIMETypes', { IMAGE_TYPE: 'image/*' }),
});
