// Pixel arithmetic for the image kit and the Canvas.

export interface Size {
  width: number;
  height: number;
}

/** RGBA with straight alpha, as the browser's own ImageData. */
export interface Pixels extends Size {
  data: ImageData['data'];
}

/** Copies 4-byte pixels, passing each through `convert`, which changes it in place. */
export function converted(source: ArrayLike<number>, ...steps: ((pixel: Uint8ClampedArray, at: number) => void)[]): Pixels['data'] {
  const data = new Uint8ClampedArray(source);
  for (const step of steps) {
    for (let at = 0; at < data.length; at += 4) step(data, at);
  }
  return data;
}

export function swap(data: Uint8ClampedArray, at: number): void {
  [data[at], data[at + 2]] = [data[at + 2], data[at]];
}

function multiply(data: Uint8ClampedArray, at: number, factor: number): void {
  for (let channel = at; factor !== 1 && channel < at + 3; channel++) data[channel] *= factor;
}

export function premultiply(data: Uint8ClampedArray, at: number): void {
  multiply(data, at, data[at + 3] / 255);
}

export function unpremultiply(data: Uint8ClampedArray, at: number): void {
  multiply(data, at, data[at + 3] && 255 / data[at + 3]);
}

export function blankCanvas({ width, height }: Size): CanvasRenderingContext2D {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', { willReadFrequently: true })!;
}

export function toCanvas({ data, width, height }: Pixels): HTMLCanvasElement {
  const context = blankCanvas({ width, height });
  context.putImageData(new ImageData(data, width, height), 0, 0);
  return context.canvas;
}
