// A finger's event, and the ways in which ArkUI reports it to a node.
import type { ElementNode } from '../node';
import { device, windowRect } from '../screen';

export interface Point {
  x: number;
  y: number;
}

/** In the window, in vp. `id` is the lowest number that no other finger on the screen has. */
export interface Touch extends Point {
  id: number;
  type: 'Down' | 'Move' | 'Up' | 'Cancel';
  time: number;
}

/** From the window to a node's own coordinates. */
export type ToLocal = (point: Point) => Point;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function centre(points: Point[]): Point {
  const mean = (axis: keyof Point): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

/** As on the device, the node's place and scale are those of this moment, however it moves later. */
export function captureFrame(node: ElementNode): ToLocal {
  const origin = windowRect(node.element);
  const scale = { x: 1, y: 1 };
  for (let element: HTMLElement | null = node.element; element; element = element.parentElement) {
    const [x, y]: number[] = (element.style.scale || '1').split(' ').map(Number);
    scale.x *= x;
    scale.y *= y ?? x;
  }
  return ({ x, y }) => ({ x: (x - origin.x) / scale.x, y: (y - origin.y) / scale.y });
}

/** The coordinates of a ClickEvent or a TouchObject. */
export function coordinates(point: Point, toLocal: ToLocal): Record<string, number> {
  const [displayX, displayY] = [point.x + device.window.offsetLeft, point.y + device.window.offsetTop];
  return { ...toLocal(point), windowX: point.x, windowY: point.y, displayX, displayY };
}

/** Indexed by finger id, so it has holes where a finger has lifted. */
export function fingerList(touches: Iterable<Touch>, toLocal: ToLocal): object[] {
  const list: object[] = [];
  for (const touch of touches) {
    const { x, y, displayX, displayY } = coordinates(touch, toLocal);
    list[touch.id] = { id: touch.id, globalX: touch.x, globalY: touch.y, localX: x, localY: y, displayX, displayY };
  }
  return list;
}
