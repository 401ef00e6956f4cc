import { Context } from '@kit.AbilityKit';
import { Bitmap } from 'hydrant';
import { PictureHeader, readPictureHeader } from './pictureHeader';
import { Trouble } from './toast';

/** The longest side at which any picture fits a Bitmap. */
const MAX_DECODED_SIDE = 4096;
const JPEG_QUALITY = 85;

export interface Picture {
  header: PictureHeader;
  bytes: Uint8Array;
}

/** A PNG or JPEG as it is, if it is upright and within the limits. Any other picture as a JPEG that is. */
export async function fitPicture(
  context: Context, bytes: Uint8Array, maxSide: number, maxBytes: number
): Promise<Picture> {
  const upright = await Bitmap.decode(bytes, Math.min(maxSide, MAX_DECODED_SIDE)).catch((): undefined => undefined);
  if (upright === undefined) {
    throw new Trouble($r('app.string.picture_unreadable'));
  }
  try {
    const header = readPictureHeader(bytes);
    if (header !== undefined && Math.max(header.width, header.height) <= maxSide && bytes.length <= maxBytes &&
      !isTurned(header, upright)) {
      return { header: header, bytes: bytes };
    }
    const jpeg: PictureHeader = { contentType: 'image/jpeg', width: upright.width, height: upright.height };
    return { header: jpeg, bytes: await upright.encode(context, 'jpeg', JPEG_QUALITY) };
  } finally {
    upright.release();
  }
}

/** Whether Exif has turned the picture on its side. */
export function isTurned(header: PictureHeader, upright: Bitmap): boolean {
  return (header.width - header.height) * (upright.width - upright.height) < 0;
}
