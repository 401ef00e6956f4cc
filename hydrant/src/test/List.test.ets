import mapEditsTest from './MapEdits.test';
import mapTreeTest from './MapTree.test';
import pixelMathTest from './PixelMath.test';
import slideTrackerTest from './SlideTracker.test';
import stepsTest from './Steps.test';
import viewportTest from './Viewport.test';

export default function testsuite(): void {
  stepsTest();
  viewportTest();
  slideTrackerTest();
  pixelMathTest();
  mapTreeTest();
  mapEditsTest();
}
