import { strictKit, UnsupportedError } from '../strict';
import { converted, type Pixels, premultiply, type Size, swap, unpremultiply } from './pixels';

export const PixelMapFormat = strictKit('PixelMapFormat', { UNKNOWN: 0, RGBA_8888: 3, BGRA_8888: 4 });
export const AlphaType = strictKit('AlphaType', { UNKNOWN: 0, PREMUL: 2, UNPREMUL: 3 });

export interface InitializationOptions {
  size: Size;
  srcPixelFormat?: number;
  pixelFormat?: number;
  alphaType?: number;
  editable?: boolean;
}

interface PositionArea {
  pixels: ArrayBuffer;
  offset: number;
  stride: number;
  region: { x: number; y: number; size: Size };
}

/** Those that are not yet released. */
export const livePixelMaps = new Set<PixelMap>();

/** The kit's errors are Errors with a code. */
export function kitError(code: number, message: string): Error {
  return Object.assign(new Error(message), { code });
}

/** The device only logs most failures of its `Sync` calls. Here they throw. */
export class PixelMap {
  readonly isEditable: boolean;
  private readonly pixelFormat: number;
  private readonly alphaType: number;
  /** RGBA, with the alpha of `alphaType`. */
  private stored: Pixels;

  private constructor(rgba: Pixels['data'], { size, pixelFormat, alphaType, editable = false }: InitializationOptions) {
    this.isEditable = editable;
    this.pixelFormat = pixelFormat || PixelMapFormat.RGBA_8888;
    this.alphaType = alphaType || AlphaType.PREMUL;
    this.stored = { width: size.width, height: size.height, data: converted(rgba, ...this.toStored()) };
  }

  /** The buffer has straight alpha, and is BGRA unless `srcPixelFormat` says otherwise. */
  static create(colors: ArrayBuffer | undefined, options: InitializationOptions): PixelMap {
    if ('scaleMode' in options) throw new UnsupportedError('The option "scaleMode" of a PixelMap');
    const [width, height] = [Math.trunc(options.size.width), Math.trunc(options.size.height)];
    const length = width * height * 4;
    if (!(width > 0 && height > 0) || (colors && colors.byteLength < length)) throw kitError(401, 'Invalid size');
    const steps = options.srcPixelFormat === PixelMapFormat.RGBA_8888 ? [] : [swap];
    const rgba = converted(colors ? new Uint8Array(colors, 0, length) : new Uint8Array(length), ...steps);
    const map = strictKit('PixelMap', new PixelMap(rgba, { ...options, size: { width, height } }));
    livePixelMaps.add(map);
    return map;
  }

  /** For drawing. An ImageBitmap shares the pixels, and keeps them after `release`. */
  static pixelsOf(map: PixelMap): Pixels {
    return { ...map.stored, data: converted(map.stored.data, ...map.fromStored()) };
  }

  getImageInfoSync(): object {
    const { width, height } = this.live();
    return { size: { width, height }, stride: width * 4, pixelFormat: this.pixelFormat, alphaType: this.alphaType };
  }

  async getImageInfo(): Promise<object> {
    return this.getImageInfoSync();
  }

  getPixelBytesNumber(): number {
    return livePixelMaps.has(this) ? this.stored.data.length : 0;
  }

  /** In the map's own format. */
  readPixelsToBufferSync(buffer: ArrayBuffer): void {
    const steps = this.pixelFormat === PixelMapFormat.BGRA_8888 ? [swap] : [];
    new Uint8Array(buffer).set(converted(this.live().data, ...steps));
  }

  /** Always BGRA with straight alpha. */
  readPixelsSync(area: PositionArea): void {
    this.eachRow(area, (own, given) => given.set(converted(own, ...this.fromStored(), swap)));
  }

  writePixelsSync(area: PositionArea): void {
    if (!this.isEditable) throw kitError(62980248, 'The PixelMap is not editable');
    this.eachRow(area, (own, given) => own.set(converted(given, swap, ...this.toStored())));
  }

  /** Clockwise. */
  async rotate(angle: number): Promise<void> {
    if (angle % 90 !== 0 || angle < 0) throw new UnsupportedError(`Rotating a PixelMap by ${angle} degrees`);
    for (let turned = 0; turned < angle; turned += 90) {
      const { width, height } = this.live();
      this.remap({ width: height, height: width }, (x, y) => (height - 1 - x) * width + y);
    }
  }

  async flip(horizontal: boolean, vertical: boolean): Promise<void> {
    const { width, height } = this.live();
    this.remap({ width, height }, (x, y) => (vertical ? height - 1 - y : y) * width + (horizontal ? width - 1 - x : x));
  }

  async release(): Promise<void> {
    livePixelMaps.delete(this);
  }

  private toStored(): (typeof swap)[] {
    return this.alphaType === AlphaType.PREMUL ? [premultiply] : [];
  }

  private fromStored(): (typeof swap)[] {
    return this.alphaType === AlphaType.PREMUL ? [unpremultiply] : [];
  }

  private live(): Pixels {
    if (!livePixelMaps.has(this)) throw kitError(501, 'The PixelMap has been released');
    return this.stored;
  }

  private eachRow(area: PositionArea, copy: (own: Uint8ClampedArray, given: Uint8Array) => void): void {
    const { pixels, offset, stride, region } = area;
    const { data, width, height } = this.live();
    const { x, y, size } = region;
    if (x < 0 || y < 0 || x + size.width > width || y + size.height > height) throw kitError(401, 'Invalid region');
    for (let row = 0; row < size.height; row++) {
      const start = ((y + row) * width + x) * 4;
      copy(data.subarray(start, start + size.width * 4), new Uint8Array(pixels, offset + row * stride, size.width * 4));
    }
  }

  private remap({ width, height }: Size, sourceOf: (x: number, y: number) => number): void {
    const source = new Uint32Array(this.stored.data.buffer);
    const words = source.map((_, at) => source[sourceOf(at % width, Math.floor(at / width))]);
    this.stored = { width, height, data: new Uint8ClampedArray(words.buffer) };
  }
}
