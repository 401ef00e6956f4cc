import { beforeEach, describe, expect, it } from '@ohos/hypium';
import { SlideTracker, Zone } from '../main/ets/components/gestures/SlideTracker';

export default function slideTrackerTest(): void {
  describe('SlideTracker', () => {
    let tracker = new SlideTracker();
    let heard: string[] = [];

    const addZone = (name: string, left: number): Zone => {
      const zone = new Zone();
      zone.left = left;
      zone.width = 10;
      zone.height = 10;
      zone.enter = () => heard.push(`enter ${name}`);
      zone.leave = () => heard.push(`leave ${name}`);
      zone.release = () => heard.push(`release ${name}`);
      tracker.add(zone);
      return zone;
    };

    beforeEach(() => {
      tracker = new SlideTracker();
      heard = [];
    });

    it('leavesOneZoneBeforeItEntersTheNext', 0, () => {
      addZone('B', 0);
      addZone('C', 10);
      [-1, 0, 9, 10].forEach((x: number) => tracker.moveTo(x, 5));
      expect(tracker.release()).assertTrue();
      expect(heard.join()).assertEqual('enter B,leave B,enter C,leave C,release C');
    });

    it('releasesNothingOutsideTheZones', 0, () => {
      addZone('B', 0);
      tracker.moveTo(5, 5);
      tracker.moveTo(5, 10);
      expect(tracker.release()).assertFalse();
      expect(heard.join()).assertEqual('enter B,leave B');
    });

    it('prefersTheLaterOfTwoThatOverlap', 0, () => {
      addZone('B', 0);
      addZone('C', 5);
      tracker.moveTo(7, 5);
      expect(heard.join()).assertEqual('enter C');
    });

    it('doesNotReleaseAZoneThatHasGone', 0, () => {
      const zone = addZone('B', 0);
      tracker.moveTo(5, 5);
      tracker.remove(zone);
      expect(tracker.release()).assertFalse();
      expect(heard.join()).assertEqual('enter B,leave B');
    });
  });
}
