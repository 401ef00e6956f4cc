// Sizes and channels, without any kit. Pixels are 4 bytes each, row after row.

export const LONGEST_SIDE = 8192;
/** 64 MiB of pixels. */
export const MOST_PIXELS = 4096 * 4096;

export interface PixelSize {
  width: number;
  height: number;
}

/** In px. */
export interface PixelRegion {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function checkSize(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new RangeError(`A bitmap's width and height must be whole numbers above 0, not ${width} × ${height}`);
  }
  if (Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS) {
    throw new RangeError(`A bitmap of ${width} × ${height} px is over the limit ` +
      `of ${LONGEST_SIDE} px a side and ${MOST_PIXELS} px in all`);
  }
}

export function checkRegion(region: PixelRegion, width: number, height: number): void {
  const whole = [region.x, region.y, region.width, region.height].every((value: number) => Number.isInteger(value));
  if (!whole || region.x < 0 || region.y < 0 || region.width < 1 || region.height < 1 ||
    region.x + region.width > width || region.y + region.height > height) {
    throw new RangeError(`${region.width} × ${region.height} px at ${region.x}, ${region.y} ` +
      `is not a region of whole pixels inside the ${width} × ${height} bitmap`);
  }
}

export function checkLength(rgba: Uint8Array, width: number, height: number): void {
  if (rgba.length !== width * height * 4) {
    throw new RangeError(`${width} × ${height} px take ${width * height * 4} RGBA bytes, not ${rgba.length}`);
  }
}

/** The largest size of the same shape that has no side over `longest` and is within the limits. Never scales up. */
export function fitWithin(width: number, height: number, longest: number): PixelSize {
  const side = Math.min(longest, LONGEST_SIDE) / Math.max(width, height);
  const area = Math.sqrt(MOST_PIXELS / (width * height));
  const scale = Math.min(1, side, area);
  const fitted: PixelSize = {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale))
  };
  if (fitted.width * fitted.height > MOST_PIXELS) {
    fitted.width--;
    fitted.height--;
  }
  return fitted;
}

function checkColor(color: number): void {
  if (!Number.isInteger(color) || color < 0 || color > 0xFFFFFFFF) {
    throw new RangeError(`A colour must be a number of the form 0xAARRGGBB, not ${color}`);
  }
}

/** From 0xAARRGGBB to a canvas's `#RRGGBB`. */
export function opaqueStyle(color: number): string {
  checkColor(color);
  return `#${(color & 0xFFFFFF).toString(16).padStart(6, '0')}`;
}

/** `color` is 0xAARRGGBB. */
export function filled(pixels: number, color: number): Uint8Array {
  checkColor(color);
  // Through a word, so that the fill is native whatever the byte order.
  const one = new Uint8Array([(color >>> 16) & 0xFF, (color >>> 8) & 0xFF, color & 0xFF, color >>> 24]);
  return new Uint8Array(new Uint32Array(pixels).fill(new Uint32Array(one.buffer)[0]).buffer);
}

export function colorOf(rgba: Uint8Array): number {
  return ((rgba[3] << 24) | (rgba[0] << 16) | (rgba[1] << 8) | rgba[2]) >>> 0;
}

/** RGBA to BGRA and back, in place. */
export function swapRedAndBlue(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at += 4) {
    const first = bytes[at];
    bytes[at] = bytes[at + 2];
    bytes[at + 2] = first;
  }
  return bytes;
}

function scaleColors(bytes: Uint8Array, factor: (alpha: number) => number): Uint8Array {
  for (let at = 0; at < bytes.length; at += 4) {
    if (bytes[at + 3] < 255) {
      const by = factor(bytes[at + 3]);
      for (let channel = at; channel < at + 3; channel++) {
        bytes[channel] = Math.min(255, Math.round(bytes[channel] * by));
      }
    }
  }
  return bytes;
}

/** In place. */
export function premultiply(bytes: Uint8Array): Uint8Array {
  return scaleColors(bytes, (alpha: number) => alpha / 255);
}

/** In place. */
export function unpremultiply(bytes: Uint8Array): Uint8Array {
  return scaleColors(bytes, (alpha: number) => alpha === 0 ? 0 : 255 / alpha);
}
