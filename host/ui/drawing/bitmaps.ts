import { LengthMetricsUnit } from '../../kits/ArkUI';
import { PixelMap } from '../../kits/image/PixelMap';
import { type Pixels, type Size, toCanvas } from '../../kits/image/pixels';
import { UnsupportedError } from '../../kits/strict';
import { DENSITY } from '../screen';

/** Everything on a Canvas is in vp unless it was made with LengthMetricsUnit.PX. */
export function pxPerUnit(unit: number | undefined): number {
  return unit === LengthMetricsUnit.PX ? 1 : DENSITY;
}

export class ImageBitmap {
  private source?: PixelMap | HTMLCanvasElement;
  private size: Size;

  /** There is no constructor that takes a size. */
  constructor(source: PixelMap | HTMLCanvasElement, private readonly unit?: number) {
    if (!(source instanceof PixelMap || source instanceof HTMLCanvasElement)) {
      throw new UnsupportedError('An ImageBitmap from anything but a PixelMap');
    }
    this.source = source;
    this.size = source instanceof PixelMap ? (source.getImageInfoSync() as { size: Size }).size : source;
  }

  /** What the browser can draw, or nothing once it is closed. */
  static drawable(image: ImageBitmap | PixelMap): HTMLCanvasElement | undefined {
    const source = image instanceof ImageBitmap ? image.source : image;
    return source instanceof PixelMap ? toCanvas(PixelMap.pixelsOf(source)) : source;
  }

  get width(): number {
    return this.size.width / pxPerUnit(this.unit);
  }

  get height(): number {
    return this.size.height / pxPerUnit(this.unit);
  }

  close(): void {
    this.source = undefined;
    this.size = { width: 0, height: 0 };
  }
}

/** Made in vp, but reports px. Its alpha is premultiplied. */
export class ImageData {
  readonly width: number;
  readonly height: number;
  readonly data: Pixels['data'];

  constructor(width: number, height: number, data?: Pixels['data'], unit?: number) {
    this.width = Math.trunc(width * pxPerUnit(unit));
    this.height = Math.trunc(height * pxPerUnit(unit));
    this.data = data ?? new Uint8ClampedArray(this.width * this.height * 4);
  }
}
