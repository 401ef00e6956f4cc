import { common } from '@kit.AbilityKit';
import { CanvasSurface, offscreenContext, pxPerVp, readCanvas } from './CanvasSurface';
import { decodePixelMap } from './decode';
import { encodePixelMap, PictureFormat } from './encode';
import { hasImageKit, PixelMapSurface, sizeOf } from './PixelMapSurface';
import { checkLength, checkRegion, checkSize, colorOf, filled, opaqueStyle, PixelRegion } from './pixelMath';
import { Surface } from './Surface';

export type BitmapUnit = 'px' | 'vp';

export interface BlankOptions {
  /** 0xAARRGGBB. Transparent by default. */
  color?: number;
  /** Of the width and the height. px by default. */
  unit?: BitmapUnit;
}

export const DEFAULT_MAX_SIZE = 2048;
const WHITE = 0xFFFFFFFF;

function toPx(length: number, unit: BitmapUnit | undefined): number {
  return unit === 'vp' ? Math.max(1, Math.round(length * pxPerVp())) : length;
}

/**
 * Pixels that can be read, written and drawn, held in a PixelMap. Call `release` when you are done with it.
 * Bytes are RGBA with straight alpha, row after row. A colour is 0xAARRGGBB. A bad size or region is a RangeError.
 */
export class Bitmap {
  /** In px. */
  readonly width: number;
  readonly height: number;
  private surface: Surface | undefined;
  private drawable: ImageBitmap | undefined = undefined;
  private readonly listeners: Set<() => void> = new Set();

  private constructor(surface: Surface, width: number, height: number) {
    this.surface = surface;
    this.width = width;
    this.height = height;
  }

  static blank(width: number, height: number, options?: BlankOptions): Bitmap {
    checkSize(width, height);
    const across = toPx(width, options?.unit);
    const down = toPx(height, options?.unit);
    checkSize(across, down);
    return Bitmap.fromRgba(filled(across * down, options?.color ?? 0), across, down);
  }

  /** Copies the bytes. */
  static fromRgba(rgba: Uint8Array, width: number, height: number): Bitmap {
    checkSize(width, height);
    checkLength(rgba, width, height);
    const surface: Surface =
      hasImageKit() ? PixelMapSurface.fromRgba(rgba, width, height) : new CanvasSurface(rgba, width, height);
    return new Bitmap(surface, width, height);
  }

  /** Copies the pixels. The PixelMap stays yours to release. */
  static fromPixelMap(source: PixelMap): Bitmap {
    const size = sizeOf(source);
    checkSize(size.width, size.height);
    const rgba = new PixelMapSurface(source).read({ x: 0, y: 0, width: size.width, height: size.height });
    return Bitmap.fromRgba(rgba, size.width, size.height);
  }

  /** Copies the pixels. `unit` is the one that `source` was made with, which ArkUI takes to be vp unless told. */
  static fromImageBitmap(source: ImageBitmap, unit: BitmapUnit = 'vp'): Bitmap {
    const width = Math.round(unit === 'vp' ? source.width * pxPerVp() : source.width);
    const height = Math.round(unit === 'vp' ? source.height * pxPerVp() : source.height);
    checkSize(width, height);
    const context = offscreenContext(width, height);
    context.drawImage(source, 0, 0, width, height);
    return Bitmap.fromRgba(readCanvas(context, width, height), width, height);
  }

  /** What `paint` draws on a transparent canvas whose unit is px. */
  static draw(width: number, height: number, paint: (context: OffscreenCanvasRenderingContext2D) => void): Bitmap {
    checkSize(width, height);
    const context = offscreenContext(width, height);
    paint(context);
    if (!hasImageKit()) {
      return Bitmap.fromRgba(readCanvas(context, width, height), width, height);
    }
    return new Bitmap(new PixelMapSurface(context.getPixelMap(0, 0, width, height)), width, height);
  }

  /** Decodes a PNG, JPEG, WebP, HEIF, GIF or BMP, upright, scaled down until no side is over `maxSize` px. */
  static async decode(bytes: Uint8Array, maxSize: number = DEFAULT_MAX_SIZE): Promise<Bitmap> {
    const map = await decodePixelMap(bytes, maxSize);
    const size = sizeOf(map);
    return new Bitmap(new PixelMapSurface(map), size.width, size.height);
  }

  get released(): boolean {
    return this.surface === undefined;
  }

  /** Owned by the Bitmap. Undefined in the previewer, which has no image kit. */
  get pixelMap(): PixelMap | undefined {
    return this.live().pixelMap();
  }

  /** For `drawImage`, measured in px. Owned by the Bitmap, and good until its next write. */
  get imageBitmap(): ImageBitmap {
    this.drawable = this.drawable ?? this.live().createImageBitmap();
    return this.drawable;
  }

  /** A copy of a region's bytes, or of them all. */
  read(region: PixelRegion = { x: 0, y: 0, width: this.width, height: this.height }): Uint8Array {
    checkRegion(region, this.width, this.height);
    return this.live().read(region);
  }

  /** Replaces a region's pixels, alpha included. */
  write(region: PixelRegion, rgba: Uint8Array): void {
    checkRegion(region, this.width, this.height);
    checkLength(rgba, region.width, region.height);
    this.live().write(region, rgba);
    this.closeDrawable();
    this.listeners.forEach((listener: () => void) => listener());
  }

  getPixel(x: number, y: number): number {
    return colorOf(this.read({ x, y, width: 1, height: 1 }));
  }

  setPixel(x: number, y: number, color: number): void {
    this.write({ x, y, width: 1, height: 1 }, filled(1, color));
  }

  /**
   * The bytes of a PNG or a JPEG file. It uses the context's cache folder.
   *
   * @param quality A JPEG's, from 0 to 100.
   * @param background What a JPEG, which has no alpha, shows where the bitmap is transparent.
   */
  async encode(context: common.Context, format: PictureFormat, quality: number = 90,
    background: number = WHITE): Promise<Uint8Array> {
    const map = this.pixelMap;
    if (!map) {
      throw new Error('Encoding an image needs the image kit, which the previewer lacks');
    }
    if (format !== 'jpeg') {
      return encodePixelMap(context, map, format, quality);
    }
    const opaque = this.drawnOn(background);
    try {
      return await encodePixelMap(context, opaque.pixelMap as PixelMap, format, quality);
    } finally {
      opaque.release();
    }
  }

  /** Calls `listener` after each write. Returns the function that stops this. */
  onWrite(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
    };
  }

  /** Frees the PixelMap and the ImageBitmap. A second call does nothing. */
  release(): void {
    this.closeDrawable();
    this.surface?.release();
    this.surface = undefined;
    this.listeners.clear();
  }

  private drawnOn(background: number): Bitmap {
    return Bitmap.draw(this.width, this.height, (pen: OffscreenCanvasRenderingContext2D) => {
      pen.fillStyle = opaqueStyle(background);
      pen.fillRect(0, 0, this.width, this.height);
      pen.drawImage(this.imageBitmap, 0, 0, this.width, this.height);
    });
  }

  private closeDrawable(): void {
    this.drawable?.close();
    this.drawable = undefined;
  }

  private live(): Surface {
    if (!this.surface) {
      throw new Error('The bitmap has been released');
    }
    return this.surface;
  }
}
