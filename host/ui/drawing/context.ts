import { LengthMetricsUnit } from '../../kits/ArkUI';
import type { PixelMap } from '../../kits/image/PixelMap';
import { converted, premultiply, unpremultiply } from '../../kits/image/pixels';
import { strictKit, UnsupportedError } from '../../kits/strict';
import { color } from '../values';
import { ImageBitmap, ImageData, pxPerUnit } from './bitmaps';

export class RenderingContextSettings {
  constructor(readonly antialias: boolean = false) {}
}

const PATH_CALLS = ['clearRect', 'fillRect', 'strokeRect', 'beginPath', 'closePath', 'moveTo', 'lineTo', 'rect', 'arc', 'fill', 'stroke'] as const;

/** Draws nothing until it has a surface, as on the device before the Canvas's `onReady`. */
export class CanvasRenderingContext2D {
  fillStyle: unknown = '#000000';
  strokeStyle: unknown = '#000000';
  lineWidth = 1;
  globalAlpha = 1;
  imageSmoothingEnabled = true;
  /** Set by the Canvas or OffscreenCanvas. It is in px. */
  surface: HTMLCanvasElement | undefined = undefined;
  private readonly scale: number;

  constructor(_settings?: RenderingContextSettings, unit?: number) {
    this.scale = pxPerUnit(unit);
    for (const name of PATH_CALLS) {
      Reflect.set(this, name, (...args: unknown[]) => {
        const pen = this.pen();
        if (pen) Reflect.apply(pen[name], pen, args);
      });
    }
    // Setting a style that the host would ignore is an error too.
    return new Proxy(strictKit('CanvasRenderingContext2D', this), {
      set(target, key, value): boolean {
        if (!(key in target)) throw new UnsupportedError(`CanvasRenderingContext2D.${String(key)}`);
        return Reflect.set(target, key, value);
      },
    });
  }

  get width(): number {
    return (this.surface?.width ?? 0) / this.scale;
  }

  get height(): number {
    return (this.surface?.height ?? 0) / this.scale;
  }

  drawImage(image: ImageBitmap | PixelMap, x: number, y: number, ...size: number[]): void {
    if (size.length > 2) throw new UnsupportedError('Drawing a part of an image');
    const source = ImageBitmap.drawable(image);
    if (!source) return;
    const [width = source.width / this.scale, height = source.height / this.scale] = size;
    this.pen()?.drawImage(source, x, y, width, height);
  }

  getImageData(...area: [number, number, number, number]): ImageData {
    const [x, y, width, height] = area.map((length) => Math.trunc(length * this.scale));
    const read = this.pen()?.getImageData(x, y, width, height).data;
    return new ImageData(width, height, read && converted(read, premultiply), LengthMetricsUnit.PX);
  }

  putImageData({ data, width, height }: ImageData, x: number, y: number): void {
    const straight = new window.ImageData(converted(data, unpremultiply), width, height);
    this.pen()?.putImageData(straight, x * this.scale, y * this.scale);
  }

  /** The browser's context, with this one's unit and styles. */
  private pen(): globalThis.CanvasRenderingContext2D | undefined {
    const pen = this.surface?.getContext('2d');
    if (!pen) return undefined;
    const { lineWidth, globalAlpha, imageSmoothingEnabled } = this;
    pen.setTransform(this.scale, 0, 0, this.scale, 0, 0);
    return Object.assign(pen, {
      lineWidth, globalAlpha, imageSmoothingEnabled,
      fillStyle: color(this.fillStyle), strokeStyle: color(this.strokeStyle),
    });
  }
}
