import { BusinessError } from '@kit.BasicServicesKit';
import { image } from '@kit.ImageKit';
import { LengthMetricsUnit } from '@kit.ArkUI';
import { PixelRegion, swapRedAndBlue } from './pixelMath';
import { Surface } from './Surface';

function failure(error: BusinessError): Error {
  return new Error(`The image kit failed: ${error.message} (${error.code})`);
}

export function sizeOf(map: PixelMap): image.Size {
  try {
    return map.getImageInfoSync().size;
  } catch (error) {
    throw failure(error as BusinessError);
  }
}

function areaOf(region: PixelRegion, bgra: Uint8Array): image.PositionArea {
  return {
    pixels: bgra.buffer,
    offset: 0,
    stride: region.width * 4,
    region: { x: region.x, y: region.y, size: { width: region.width, height: region.height } }
  };
}

/** Area calls speak BGRA with straight alpha, whatever the PixelMap's own format. */
export class PixelMapSurface implements Surface {
  private readonly map: PixelMap;

  constructor(map: PixelMap) {
    this.map = map;
  }

  static fromRgba(rgba: Uint8Array, width: number, height: number): PixelMapSurface {
    const whole = rgba.byteLength === rgba.buffer.byteLength ? rgba : rgba.slice();
    const options: image.InitializationOptions = {
      size: { width, height },
      // By default the bytes are read as BGRA, and are stored premultiplied, which rounds translucent colours.
      srcPixelFormat: image.PixelMapFormat.RGBA_8888,
      pixelFormat: image.PixelMapFormat.RGBA_8888,
      alphaType: image.AlphaType.UNPREMUL,
      editable: true
    };
    try {
      return new PixelMapSurface(image.createPixelMapSync(whole.buffer, options));
    } catch (error) {
      throw failure(error as BusinessError);
    }
  }

  pixelMap(): PixelMap | undefined {
    return this.map;
  }

  createImageBitmap(): ImageBitmap {
    return new ImageBitmap(this.map, LengthMetricsUnit.PX);
  }

  read(region: PixelRegion): Uint8Array {
    const bgra = new Uint8Array(region.width * region.height * 4);
    try {
      this.map.readPixelsSync(areaOf(region, bgra));
    } catch (error) {
      throw failure(error as BusinessError);
    }
    return swapRedAndBlue(bgra);
  }

  write(region: PixelRegion, rgba: Uint8Array): void {
    try {
      this.map.writePixelsSync(areaOf(region, swapRedAndBlue(rgba.slice())));
    } catch (error) {
      throw failure(error as BusinessError);
    }
  }

  release(): void {
    this.map.release().catch((error: Error) => console.error(`A PixelMap was not released: ${error.message}`));
  }
}

let works: boolean | undefined = undefined;

/** The previewer lacks the image kit. Its calls may throw or return stand-ins, so the test is to read a pixel back. */
export function hasImageKit(): boolean {
  if (works === undefined) {
    try {
      const probe = PixelMapSurface.fromRgba(new Uint8Array([255, 255, 255, 255]), 1, 1);
      works = probe.read({ x: 0, y: 0, width: 1, height: 1 })[0] === 255;
      probe.release();
    } catch (error) {
      works = false;
    }
  }
  return works;
}
