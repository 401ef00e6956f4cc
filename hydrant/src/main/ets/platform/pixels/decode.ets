import { image } from '@kit.ImageKit';
import { say } from '../../core/language';
import { hasImageKit } from './PixelMapSurface';
import { fitWithin } from './pixelMath';
import { kindOf, PictureKind } from './signatures';

/** A few bytes can claim any size, and the decoder may need the whole picture in memory before it scales it. */
const MOST_SOURCE_PIXELS = 16384 * 16384;

/** EXIF orientations 1 to 8, as the kit names them. Each is undone by a turn clockwise, then perhaps a mirror. */
const ORIENTATIONS: string[] =
  ['Top-left', 'Top-right', 'Bottom-right', 'Bottom-left', 'Left-top', 'Right-top', 'Right-bottom', 'Left-bottom'];
const TURNS: number[] = [0, 0, 180, 180, 90, 90, 270, 270];
const MIRRORED: boolean[] = [false, true, false, true, true, false, true, false];

/** A camera stores a photo as the sensor saw it, and the decoder leaves it so. */
async function setUpright(source: image.ImageSource, map: PixelMap): Promise<void> {
  // A picture without EXIF rejects.
  const name = await source.getImageProperty(image.PropertyKey.ORIENTATION).catch((): string => '');
  const orientation = Math.max(0, ORIENTATIONS.indexOf(name));
  if (TURNS[orientation] !== 0) {
    await map.rotate(TURNS[orientation]);
  }
  if (MIRRORED[orientation]) {
    await map.flip(true, false);
  }
}

/** Whether HEIF can be decoded depends on the device's hardware. */
function undecodable(kind: PictureKind): Error {
  if (kind === 'HEIF') {
    return new Error(say('This device cannot decode HEIF, or the image is damaged', '此设备无法解码 HEIF，或图片已损坏'));
  }
  return new Error(say('The image is damaged, and cannot be decoded', '图片已损坏，无法解码'));
}

export async function decodePixelMap(bytes: Uint8Array, maxSize: number): Promise<PixelMap> {
  if (!Number.isInteger(maxSize) || maxSize < 1) {
    throw new RangeError(`maxSize must be a whole number above 0, not ${maxSize}`);
  }
  const kind = kindOf(bytes);
  if (kind === undefined) {
    throw new Error(say('The bytes are not a PNG or JPEG image, nor WebP, HEIF, GIF or BMP',
      '这不是 PNG、JPEG、WebP、HEIF、GIF 或 BMP 图片'));
  }
  if (!hasImageKit()) {
    throw new Error('Decoding an image needs the image kit, which the previewer lacks');
  }
  // On bad data the kit returns undefined from some calls and rejects with a plain object from others.
  const source: image.ImageSource | undefined = image.createImageSource(bytes.slice().buffer);
  let map: PixelMap | undefined = undefined;
  try {
    const size = (await source.getImageInfo()).size;
    if (size.width * size.height > MOST_SOURCE_PIXELS) {
      throw new RangeError(say(`The image is ${size.width} × ${size.height} px; the limit is ${MOST_SOURCE_PIXELS} px`,
        `图片为 ${size.width} × ${size.height} 像素，超过 ${MOST_SOURCE_PIXELS} 像素的上限`));
    }
    const fitted = fitWithin(size.width, size.height, maxSize);
    map = await source.createPixelMap({
      desiredSize: { width: fitted.width, height: fitted.height },
      desiredPixelFormat: image.PixelMapFormat.RGBA_8888,
      editable: true
    });
    await setUpright(source, map);
    return map;
  } catch (error) {
    await map?.release();
    throw error instanceof RangeError ? error as RangeError : undecodable(kind);
  } finally {
    await source?.release();
  }
}
