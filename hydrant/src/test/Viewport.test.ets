import { describe, expect, it } from '@ohos/hypium';
import { Point2D } from '../main/ets/components/gestures/geometry';
import { cameraOf, PinchPanController } from '../main/ets/components/gestures/PinchPanController';
import { Frame, Viewport } from '../main/ets/components/gestures/Viewport';
import { failureOf } from './failure';

function frame(viewWidth: number = 400, contentWidth: number = 800, minZoom: number = 1): Frame {
  return { viewWidth, viewHeight: 400, contentWidth, contentHeight: 400, minZoom, maxZoom: 8 };
}

function text(point: Point2D): string {
  return `${point.x}, ${point.y}`;
}

export default function viewportTest(): void {
  describe('Viewport', () => {
    it('startsFittedAndCentred', 0, () => {
      const view = new Viewport(frame());
      expect(view.scale).assertEqual(0.5);
      expect(text(view.offset)).assertEqual('0, 100');
    });

    it('leavesItsInsetsAroundTheContentAtAnyZoom', 0, () => {
      const inset = frame();
      inset.insetX = 40;
      inset.insetY = 20;
      expect(new Viewport(inset).scale).assertEqual(0.4);
      expect(text(new Viewport(inset, 4, 999, 999).toScreen({ x: 0, y: 0 }))).assertEqual('40, 20');
      expect(text(new Viewport(inset, 4, -9999, -9999).toScreen({ x: 800, y: 400 }))).assertEqual('360, 380');
      inset.insetX = 500;
      expect(new Viewport(inset).scale).assertEqual(0.25);
    });

    it('convertsBothWays', 0, () => {
      const view = new Viewport(frame(), 4, -300, -100);
      expect(text(view.toContent({ x: 100, y: 50 }))).assertEqual('200, 75');
      expect(text(view.toScreen({ x: 200, y: 75 }))).assertEqual('100, 50');
    });

    it('keepsWhatIsUnderTheFingersThereAlsoAtTheLimit', 0, () => {
      const fingers: Point2D = { x: 100, y: 200 };
      for (const zoom of [2, 4, 100]) {
        expect(text(new Viewport(frame()).zoomTo(zoom, fingers).toContent(fingers))).assertEqual('200, 200');
      }
    });

    it('keepsTheZoomWithinItsLimits', 0, () => {
      const view = new Viewport(frame());
      expect(view.zoomTo(100, view.middle()).zoom).assertEqual(8);
      expect(view.zoomTo(0.1, view.middle()).zoom).assertEqual(1);
    });

    it('pansAsFarAsTheEdges', 0, () => {
      const view = new Viewport(frame(), 4);
      expect(text(view.panBy(-30, -40).offset)).assertEqual('-30, -40');
      expect(text(view.panBy(50, -9999).offset)).assertEqual('0, -400');
      expect(text(new Viewport(frame()).panBy(50, 50).offset)).assertEqual('0, 100');
    });

    it('keepsTheZoomAndTheMiddleWhenTheViewIsResized', 0, () => {
      const view = new Viewport(frame(), 4, -300, -100).reframe(frame(200));
      expect(view.zoom).assertEqual(4);
      expect(view.toContent(view.middle()).x).assertEqual(250);
    });

    it('fitsContentOfANewSize', 0, () => {
      expect(new Viewport(frame(), 4).reframe(frame(400, 1600)).scale).assertEqual(0.25);
    });

    it('namesABadSizeOrLimit', 0, () => {
      expect(failureOf(() => new Viewport(frame(400, 0)))).assertContain('not 0 × 400');
      expect(failureOf(() => new Viewport(frame(400, 800, 9)))).assertContain('not 9 and 8');
    });

    it('centersOnAPointAsNearAsTheEdgesAllow', 0, () => {
      const view = new PinchPanController();
      const frame: Frame =
        { viewWidth: 100, viewHeight: 100, contentWidth: 400, contentHeight: 400, minZoom: 1, maxZoom: 4 };
      cameraOf(view).show(new Viewport(frame, 2));
      view.centerOn(250, 390);
      expect(`${view.center().x} ${view.center().y} ${view.zoom}`).assertEqual('250 300 2');
    });
  });
}
