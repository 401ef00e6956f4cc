// Sends each finger's events to the nodes that it landed on: first as touch events, then to the recognisers.
import type { ElementNode } from '../node';
import { touchListeners } from './builtIn';
import { Contest } from './contest';
import { hitTest, nodesOf } from './hitTest';
import { captureFrame, coordinates, type Point, type ToLocal, type Touch } from './touch';

interface Finger {
  touch: Touch;
  targets: Map<ElementNode, ToLocal>;
}

export class Fingers {
  /** By the browser's pointer id. */
  private readonly down = new Map<number, Finger>();
  private contest?: Contest;
  private systemDragBegan = false;

  land(pointer: number, at: Point, time: number): void {
    this.follow(pointer, 'Cancel', at, time);
    let id = 0;
    while ([...this.down.values()].some(({ touch }) => touch.id === id)) id++;
    const touch: Touch = { ...at, id, time, type: 'Down' };
    const hit = hitTest(at);
    const listening = nodesOf(hit).filter((node) => node.values.has('onTouch') || touchListeners.has(node));
    const finger = { touch, targets: new Map(listening.map((node) => [node, captureFrame(node)])) };
    const isFirst = this.down.size === 0;
    this.down.set(pointer, finger);
    this.bubble(finger);
    if (!isFirst || this.contest?.undecided) {
      this.contest!.enter(id, hit);
      this.contest!.handle(touch);
    }
    // A touch that does not continue the last gesture settles it, and starts the next.
    if (isFirst && !this.contest?.undecided) {
      this.contest?.close();
      this.contest = new Contest(() => void (this.systemDragBegan = true));
      this.contest.enter(id, hit);
      this.contest.handle(touch);
    }
  }

  follow(pointer: number, type: Touch['type'], at: Point, time: number): void {
    const finger = this.down.get(pointer);
    if (!finger || (type === 'Move' && at.x === finger.touch.x && at.y === finger.touch.y)) return;
    finger.touch = { ...finger.touch, ...type === 'Cancel' ? {} : at, type, time };
    this.bubble(finger);
    if (type !== 'Move') this.down.delete(pointer);
    this.contest!.handle(finger.touch);
    if (!this.systemDragBegan) return;
    // The system takes the fingers, and the app sees them cancelled.
    this.systemDragBegan = false;
    this.cancelAll(time);
  }

  cancelAll(time: number): void {
    for (const [pointer, { touch }] of this.down) this.follow(pointer, 'Cancel', touch, time);
  }

  private bubble({ touch, targets }: Finger): void {
    let stopped = false;
    for (const [node, toLocal] of targets) {
      if (stopped || node.disposed) continue;
      const report = (each: Touch): object => ({ id: each.id, type: each.type, ...coordinates(each, toLocal) });
      touchListeners.get(node)?.(touch.type, toLocal(touch), touch.id);
      node.emit('onTouch', {
        type: touch.type,
        timestamp: touch.time * 1e6,
        source: 'TouchScreen',
        touches: [...this.down.values()].map((each) => report(each.touch)),
        changedTouches: [report(touch)],
        stopPropagation: () => void (stopped = true),
      });
    }
  }
}
