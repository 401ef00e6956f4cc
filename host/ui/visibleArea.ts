// How much of a node its ancestors let show. As on the device, a sibling that covers it is not noticed.
import { onForegroundChange } from './foreground';
import type { ElementNode } from './node';
import { device } from './screen';

export type VisibleAreaListener = (growing: boolean, ratio: number) => void;

/** The browser counts a node that touches the edge of the view as inside it. */
const SLIVER = 0.0001;

const checks = new Set<() => void>();
let inBackground = false;
let queued = false;

/** For what the browser does not report: an ancestor that has turned invisible and kept its room. */
export function checkVisibleAreas(): void {
  if (queued || checks.size === 0) return;
  queued = true;
  requestAnimationFrame(() => {
    queued = false;
    checks.forEach((check) => check());
  });
}

onForegroundChange((inForeground) => {
  inBackground = !inForeground;
  checks.forEach((check) => check());
});

function crosses(threshold: number, before: number, now: number): boolean {
  if (now === threshold) return now === 0 || now === 1;
  return now > threshold ? before <= threshold : before >= threshold;
}

/** The ratio starts at 0, so a node that is built out of sight hears nothing. Returns the function that stops it. */
export function watchVisibleArea(node: ElementNode, ratios: number[], listener: VisibleAreaListener): () => void {
  let inView = 0;
  let last = 0;
  const check = (): void => {
    const before = last;
    last = !inBackground && node.element.checkVisibility({ visibilityProperty: true }) ? inView : 0;
    if (last !== before && ratios.some((ratio) => crosses(ratio, before, last))) listener(last > before, last);
  };
  const observer = new IntersectionObserver((entries) => {
    const { intersectionRect, intersectionRatio } = entries.at(-1)!;
    inView = intersectionRect.width * intersectionRect.height > 0 ? intersectionRatio : 0;
    check();
  }, { root: device.window, threshold: [0, SLIVER, ...ratios] });
  observer.observe(node.element);
  checks.add(check);
  const stop = (): void => {
    observer.disconnect();
    checks.delete(check);
  };
  node.onDispose(stop);
  return stop;
}
