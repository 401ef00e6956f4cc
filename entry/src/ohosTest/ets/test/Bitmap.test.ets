import { image } from '@kit.ImageKit';
import { afterAll, beforeAll, describe, expect, it } from '@ohos/hypium';
import { Bitmap } from 'hydrant';
import { AppDriver } from './AppDriver';

/** Red, then a half-transparent blue-green. */
const TWO_PIXELS = [255, 0, 0, 255, 0, 102, 255, 128];

async function failureOf(make: () => Promise<Bitmap>): Promise<string> {
  try {
    (await make()).release();
    return '';
  } catch (error) {
    return (error as Error).message;
  }
}

function pixelTests(): void {
  it('makesABlankOneInPxOrVp', 0, async () => {
    const clear = Bitmap.blank(3, 2);
    const green = Bitmap.blank(8, 4, { unit: 'vp', color: 0xFF00FF00 });
    expect(`${clear.imageBitmap.width} ${clear.imageBitmap.height} ${clear.getPixel(2, 1)}`).assertEqual('3 2 0');
    expect(green.width).assertEqual(Math.round(8 * (await new AppDriver().driver.getDisplayDensity()).x / 160));
    expect(green.getPixel(green.width - 1, green.height - 1)).assertEqual(0xFF00FF00);
    clear.release();
    green.release();
  });

  it('keepsChannelsAndAlphaFromBytesToPixelMapToImageBitmapAndBack', 0, () => {
    const first = Bitmap.fromRgba(new Uint8Array(TWO_PIXELS), 2, 1);
    const second = Bitmap.fromPixelMap(first.pixelMap as PixelMap);
    const third = Bitmap.fromImageBitmap(second.imageBitmap, 'px');
    expect(second.read().join()).assertEqual(TWO_PIXELS.join());
    expect(third.getPixel(0, 0)).assertEqual(0xFFFF0000);
    // A canvas stores colours multiplied by alpha, which rounds them.
    expect(third.read().every((byte: number, at: number) => Math.abs(byte - TWO_PIXELS[at]) <= 2)).assertTrue();
    [first, second, third].forEach((bitmap: Bitmap) => bitmap.release());
  });

  it('readsAPixelMapThatTheKitMadeFromTheSameBytesAsBlue', 0, async () => {
    const map = image.createPixelMapSync(new Uint8Array([255, 0, 0, 255]).buffer, { size: { width: 1, height: 1 } });
    const bitmap = Bitmap.fromPixelMap(map);
    expect(bitmap.getPixel(0, 0)).assertEqual(0xFF0000FF);
    bitmap.release();
    await map.release();
  });

  it('writesARegionFromAViewIntoALargerBuffer', 0, () => {
    const bitmap = Bitmap.blank(3, 3);
    bitmap.write({ x: 1, y: 1, width: 1, height: 2 }, new Uint8Array([9, 9].concat(TWO_PIXELS)).subarray(2));
    expect([bitmap.getPixel(1, 1), bitmap.getPixel(1, 2), bitmap.getPixel(2, 1)].join())
      .assertEqual([0xFFFF0000, 0x800066FF, 0].join());
    bitmap.release();
  });

  it('namesABadSizeBadBytesAndAUseAfterRelease', 0, async () => {
    expect(await failureOf(async () => Bitmap.blank(0.5, 2))).assertContain('not 0.5 × 2');
    expect(await failureOf(async () => Bitmap.blank(9000, 1, { unit: 'vp' }))).assertContain('over the limit');
    expect(await failureOf(async () => Bitmap.fromRgba(new Uint8Array(7), 2, 1))).assertContain('8 RGBA bytes, not 7');
    expect(await failureOf(() => Bitmap.decode(new Uint8Array(0)))).assertContain('not a PNG or JPEG');
    expect(await failureOf(() => Bitmap.decode(new Uint8Array([0xFF, 0xD8, 0xFF, 0])))).assertContain('damaged');
    const gone = Bitmap.blank(1, 1);
    gone.release();
    expect(await failureOf(async () => Bitmap.fromRgba(gone.read(), 1, 1))).assertContain('has been released');
  });
}

function viewTests(): void {
  const demo = new AppDriver();
  beforeAll(async () => await demo.open('bitmap'));
  afterAll(async () => await demo.close());

  it('readsAndWritesThePixelUnderATap', 0, async () => {
    await demo.tapAt(await demo.at('bitmap', 0.28, 0.72));
    expect(await demo.text('bitmap_pixel')).assertEqual('4, 11: #FFE6EBF2 → #FFFF0000');
  });

  it('makesABlankOneOfTheChosenSizeAndNamesABadSize', 0, async () => {
    await demo.type('bitmap_width', '３２');
    expect(await demo.settled('bitmap_result', '32 × 16 px')).assertEqual('32 × 16 px');
    await demo.tapAt(await demo.at('bitmap', 0.99, 0.74));
    expect(await demo.text('bitmap_pixel')).assertContain('31, 15: ');
    for (const bad of ['0', '2.5', '9000', 'abc']) {
      await demo.type('bitmap_height', bad);
      expect(await demo.text('bitmap_bad_size')).assertContain('1024');
    }
    await demo.type('bitmap_height', '8');
    expect(await demo.settled('bitmap_result', '32 × 8 px')).assertEqual('32 × 8 px');
    expect(await demo.has('bitmap_bad_size')).assertFalse();
  });

  it('saysWhyADamagedPictureCannotBeShown', 0, async () => {
    await demo.tap('bitmap_damaged');
    await demo.find('bitmap_failed');
    expect(await demo.text('bitmap_result')).assertContain('damaged');
    expect(await demo.text('bitmap_unreleased')).assertEqual('0');
  });

  it('decodesAPNGOf32PxDownTo16', 0, async () => {
    await demo.tap('bitmap_png');
    expect(await demo.settled('bitmap_result', '16 × 16 px')).assertEqual('16 × 16 px');
    await demo.tapAt(await demo.at('bitmap', 0.03, 0.03));
    expect(await demo.text('bitmap_pixel')).assertContain('0, 0: #FF0A59F7');
  });

  it('releasesItsBitmapEachTimeItGoes', 0, async () => {
    for (let time = 0; time < 3; time++) {
      expect(await demo.settled('bitmap_unreleased', '1')).assertEqual('1');
      await demo.tap('bitmap_shown');
      expect(await demo.settled('bitmap_unreleased', '0')).assertEqual('0');
      await demo.tap('bitmap_shown');
    }
  });
}

export default function bitmapTest(): void {
  describe('Bitmap', pixelTests);
  describe('BitmapView', viewTests);
}
