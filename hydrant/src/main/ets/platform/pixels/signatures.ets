// Tells a picture's kind from its first bytes, so that other data is refused before the image kit sees it.

export type PictureKind = 'PNG' | 'JPEG' | 'WebP' | 'HEIF' | 'GIF' | 'BMP';

/** An MP4 video starts like a HEIF picture, and differs in its brand. */
const HEIF_BRANDS: string[] = ['heic', 'heix', 'heim', 'heis', 'hevc', 'hevx', 'mif1', 'msf1'];

export function kindOf(bytes: Uint8Array): PictureKind | undefined {
  const start = Array.from(bytes.subarray(0, 12)).map((byte: number) => String.fromCharCode(byte)).join('');
  if (start.startsWith('\x89PNG')) {
    return 'PNG';
  }
  if (start.startsWith('\xFF\xD8\xFF')) {
    return 'JPEG';
  }
  if (start.startsWith('RIFF') && start.slice(8) === 'WEBP') {
    return 'WebP';
  }
  if (start.slice(4, 8) === 'ftyp' && HEIF_BRANDS.includes(start.slice(8))) {
    return 'HEIF';
  }
  if (start.startsWith('GIF8')) {
    return 'GIF';
  }
  return start.startsWith('BM') ? 'BMP' : undefined;
}
