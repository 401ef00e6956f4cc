import { describe, expect, it } from '@ohos/hypium';
import { Steps } from '../main/ets/components/slider/Steps';
import { failureOf } from './failure';

function valuesOf(steps: Steps): string {
  const values: number[] = [];
  for (let position = 0; position <= steps.lastPosition; position++) {
    values.push(steps.valueAt(position));
  }
  return values.join(' ');
}

export default function stepsTest(): void {
  describe('Steps', () => {
    it('givesEachTenthExactly', 0, () => {
      expect(valuesOf(new Steps(0, 1, 0.1))).assertEqual('0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1');
    });

    it('crossesZeroFromANegativeMin', 0, () => {
      expect(valuesOf(new Steps(-0.3, 0.15, 0.15))).assertEqual('-0.3 -0.15 0 0.15');
      expect(valuesOf(new Steps(-1.05, -0.75, 0.1))).assertEqual('-1.05 -0.95 -0.85 -0.75');
    });

    it('takesStepsThatAreWrittenWithAnExponent', 0, () => {
      expect(valuesOf(new Steps(0, 3e-7, 1e-7))).assertEqual('0 1e-7 2e-7 3e-7');
      expect(valuesOf(new Steps(1e21, 4e21, 1.5e21))).assertEqual('1e+21 2.5e+21 4e+21');
    });

    it('keepsDigitsThatFloat32CannotHold', 0, () => {
      expect(valuesOf(new Steps(123456789.1, 123456789.3, 0.1))).assertEqual('123456789.1 123456789.2 123456789.3');
    });

    it('reachesAMaxThatIsNotOnAStep', 0, () => {
      expect(valuesOf(new Steps(0, 1, 0.3))).assertEqual('0 0.3 0.6 0.9 1');
      expect(valuesOf(new Steps(0, 1, 5))).assertEqual('0 1');
      expect(valuesOf(new Steps(7, 7, 1))).assertEqual('7');
    });

    it('findsTheNearestPositionAndAnEndForWhatIsOutside', 0, () => {
      const steps = new Steps(0, 1, 0.3);
      expect([0.1 + 0.2, 0.44, 0.46, 0.96, -5, 5, NaN].map((value: number) => steps.positionOf(value)).join())
        .assertEqual('1,1,2,4,0,4,0');
    });

    it('staysOnWholeStepsWhenThereAreMoreThanATrackCanShow', 0, () => {
      const steps = new Steps(0, 1e9, 0.007);
      expect(steps.lastPosition).assertEqual(100000);
      for (let position = 1; position < steps.lastPosition; position += 997) {
        const value = steps.valueAt(position);
        expect(Number(value.toFixed(3))).assertEqual(value);
        expect(Math.round(value * 1000) % 7).assertEqual(0);
        expect(steps.positionOf(value)).assertEqual(position);
      }
    });

    it('namesABadRangeOrStep', 0, () => {
      expect(failureOf(() => new Steps(2, 1, 1))).assertContain('not 2 and 1');
      expect(failureOf(() => new Steps(0, Infinity, 1))).assertContain('not 0 and Infinity');
      expect(failureOf(() => new Steps(0, 1, 0))).assertContain('step above 0, not 0');
      expect(failureOf(() => new Steps(0, 1, NaN))).assertContain('step above 0, not NaN');
    });
  });
}
