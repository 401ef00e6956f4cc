// A browser turns a photo upright as it decodes it. The device does not, so the browser must not see the tag.

const APP1 = 0xffe1;
const START_OF_SCAN = 0xffda;
const ORIENTATION_TAG = 0x0112;
const EXIF = 0x45786966;

/** Returns a JPEG's EXIF orientation, 1 to 8, and sets it to 1 in `bytes`. */
export function takeOrientation(bytes: ArrayBuffer): number | undefined {
  const view = new DataView(bytes);
  try {
    if (view.getUint16(0) !== 0xffd8) return undefined;
    let segment = 2;
    while (view.getUint16(segment) !== APP1 || view.getUint32(segment + 4) !== EXIF) {
      if (view.getUint16(segment) === START_OF_SCAN) return undefined;
      segment += 2 + view.getUint16(segment + 2);
    }
    const tiff = segment + 10;
    const littleEndian = view.getUint8(tiff) === 'I'.charCodeAt(0);
    const directory = tiff + view.getUint32(tiff + 4, littleEndian);
    for (let index = 0; index < view.getUint16(directory, littleEndian); index++) {
      const entry = directory + 2 + index * 12;
      if (view.getUint16(entry, littleEndian) !== ORIENTATION_TAG) continue;
      const orientation = view.getUint16(entry + 8, littleEndian);
      view.setUint16(entry + 8, 1, littleEndian);
      return orientation;
    }
  } catch (error) {
    // A file that ends early is for the decoder to refuse.
    if (!(error instanceof RangeError)) throw error;
  }
  return undefined;
}
