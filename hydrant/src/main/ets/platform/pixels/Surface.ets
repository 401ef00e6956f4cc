import { PixelRegion } from './pixelMath';

/** Where a Bitmap keeps its pixels. Bytes are RGBA with straight alpha, and regions are already checked. */
export interface Surface {
  pixelMap(): PixelMap | undefined;

  /** Measured in px. The caller closes it. */
  createImageBitmap(): ImageBitmap;

  read(region: PixelRegion): Uint8Array;

  write(region: PixelRegion, rgba: Uint8Array): void;

  release(): void;
}
