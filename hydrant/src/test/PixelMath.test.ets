import { describe, expect, it } from '@ohos/hypium';
import {
  checkRegion, checkSize, colorOf, filled, fitWithin, premultiply, swapRedAndBlue, unpremultiply
} from '../main/ets/platform/pixels/pixelMath';
import { kindOf } from '../main/ets/platform/pixels/signatures';
import { failureOf } from './failure';

function fitted(width: number, height: number, longest: number): string {
  const size = fitWithin(width, height, longest);
  checkSize(size.width, size.height);
  return `${size.width}x${size.height}`;
}

export default function pixelMathTest(): void {
  describe('PixelMath', () => {
    it('turnsAColourIntoRGBAAndBack', 0, () => {
      expect(filled(2, 0x80FF1020).join()).assertEqual('255,16,32,128,255,16,32,128');
      expect(colorOf(new Uint8Array([1, 2, 3, 255]))).assertEqual(0xFF010203);
      expect(failureOf(() => filled(1, -1))).assertContain('0xAARRGGBB, not -1');
    });

    it('swapsRedAndBlueOnly', 0, () => {
      expect(swapRedAndBlue(new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8])).join()).assertEqual('3,2,1,4,7,6,5,8');
    });

    it('multipliesByAlphaAndDividesAgain', 0, () => {
      expect(premultiply(new Uint8Array([255, 100, 0, 51, 9, 9, 9, 0])).join()).assertEqual('51,20,0,51,0,0,0,0');
      expect(unpremultiply(new Uint8Array([51, 20, 0, 51, 0, 0, 0, 0])).join()).assertEqual('255,100,0,51,0,0,0,0');
    });

    it('refusesAZeroNegativeFractionalOrHugeSize', 0, () => {
      for (const width of [0, -1, 1.5, NaN, Infinity]) {
        expect(failureOf(() => checkSize(width, 1))).assertContain(`whole numbers above 0, not ${width} × 1`);
      }
      expect(failureOf(() => checkSize(8193, 1))).assertContain('over the limit of 8192 px a side');
      expect(failureOf(() => checkSize(4097, 4096))).assertContain('16777216 px in all');
      expect(failureOf(() => checkSize(8192, 2048))).assertEqual('');
    });

    it('refusesARegionThatSticksOut', 0, () => {
      expect(failureOf(() => checkRegion({ x: 3, y: 0, width: 2, height: 1 }, 4, 4))).assertContain('inside the 4 × 4');
      expect(failureOf(() => checkRegion({ x: 0.5, y: 0, width: 1, height: 1 }, 4, 4))).assertContain('whole pixels');
      expect(failureOf(() => checkRegion({ x: 2, y: 3, width: 2, height: 1 }, 4, 4))).assertEqual('');
    });

    it('scalesDownToABoundAndToTheLimitsNeverUp', 0, () => {
      expect(fitted(4000, 3000, 1000)).assertEqual('1000x750');
      expect(fitted(40, 30, 1000)).assertEqual('40x30');
      expect(fitted(1, 9000, 100)).assertEqual('1x100');
      expect(fitted(12000, 12000, 99999)).assertEqual('4096x4096');
      expect(fitted(12000, 9000, 99999)).assertEqual('4729x3546');
    });

    it('knowsAPictureByItsFirstBytes', 0, () => {
      const starts: number[][] = [[0x89, 0x50, 0x4E, 0x47], [0xFF, 0xD8, 0xFF, 0xE0], [0x47, 0x49, 0x46, 0x38], []];
      expect(starts.map((start: number[]) => kindOf(new Uint8Array(start)) ?? 'none').join())
        .assertEqual('PNG,JPEG,GIF,none');
    });
  });
}
