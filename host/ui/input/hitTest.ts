// Finds the nodes under a finger. It runs only when the finger lands, so a node that is slid over hears nothing.
import { type ElementNode, nodeOf } from '../node';
import { device } from '../screen';
import { length } from '../values';
import { captureFrame, type Point, type ToLocal } from './touch';

export interface Hit {
  /** Absent where the element only passes the touch on. */
  node?: ElementNode;
  /** Topmost first. */
  children: Hit[];
  /** Whether HitTestMode.Block, here or below, keeps the touch from the ancestors. */
  blocks: boolean;
}

type Region = Partial<Record<'x' | 'y' | 'width' | 'height', unknown>>;

/** Nodes with a `responseRegion`, which the browser's own hit test knows nothing of. */
export const regionNodes = new Set<ElementNode>();

export function responds(node: ElementNode, point: Point, toLocal: ToLocal = captureFrame(node)): boolean {
  const { offsetWidth, offsetHeight } = node.element;
  const { x, y } = toLocal(point);
  const vp = (value: unknown, whole: number): number => {
    const written = length(value);
    return parseFloat(written) * (written.endsWith('%') ? whole / 100 : 1);
  };
  return [node.value<Region | Region[]>('responseRegion') ?? {}].flat().some((region) => {
    const [left, top] = [vp(region.x ?? 0, offsetWidth), vp(region.y ?? 0, offsetHeight)];
    return x >= left && x <= left + vp(region.width ?? '100%', offsetWidth) &&
      y >= top && y <= top + vp(region.height ?? '100%', offsetHeight);
  });
}

function isClippedAway(element: Element, under: Set<Element>): boolean {
  const parent = element.parentElement;
  if (!parent || under.has(parent)) return false;
  return getComputedStyle(parent).overflow !== 'visible' || isClippedAway(parent, under);
}

function elementsUnder(point: Point): Set<Element> {
  const origin = device.window.getBoundingClientRect();
  const under = new Set(document.elementsFromPoint(point.x + origin.x, point.y + origin.y));
  for (const node of regionNodes) {
    const { element } = node;
    const shown = element.offsetParent !== null && getComputedStyle(element).visibility === 'visible';
    if (shown && responds(node, point) && !isClippedAway(element, under)) under.add(element);
    else under.delete(element);
  }
  return under;
}

function layerOf(element: Element): number {
  return Number(getComputedStyle(element).zIndex) || 0;
}

export function hitTest(point: Point): Hit | undefined {
  const under = elementsUnder(point);
  const onPath = new Set<Element>();
  for (const start of under) {
    for (let element: Element | null = start; element; element = element.parentElement) onPath.add(element);
  }
  const nodeAt = (element: Element): ElementNode | undefined => {
    const node = nodeOf(element);
    return node?.element === element ? node : undefined;
  };
  const modeOf = (element: Element): string => nodeAt(element)?.value('hitTestBehavior') ?? 'Default';

  const test = (element: Element): Hit | undefined => {
    const node = nodeAt(element);
    if (node?.value('enabled') === false) return undefined;
    const mode = modeOf(element);
    const children: Hit[] = [];
    const candidates = mode === 'Block' ? [] : [...element.children].filter((child) => onPath.has(child));
    for (const child of candidates.sort((a, b) => layerOf(a) - layerOf(b)).reverse()) {
      const hit = test(child);
      if (hit) children.push(hit);
      // A node hides its siblings even when it has no handler.
      if (hit && ['Default', 'Block'].includes(modeOf(child))) break;
    }
    const blocked = children.some((child) => child.blocks);
    const takes = node !== undefined && !blocked && mode !== 'None' && under.has(element);
    if (!takes && children.length === 0) return undefined;
    return { node: takes ? node : undefined, children, blocks: blocked || mode === 'Block' };
  };
  return test(device.window);
}

/** Innermost first, the order in which touch events bubble. */
export function nodesOf(hit: Hit | undefined): ElementNode[] {
  return hit ? [...hit.children.flatMap(nodesOf), ...hit.node ? [hit.node] : []] : [];
}
