// Events about a node's own life and place.
import type { Attribute, Attributes, ElementNode } from '../node';
import { windowRect } from '../screen';
import { type VisibleAreaListener, watchVisibleArea } from '../visibleArea';

/** An attribute that sets something up on the node's first draw. */
function once(setUp: (node: ElementNode) => void): Attribute {
  const done = new WeakSet<ElementNode>();
  return (node) => {
    if (!done.has(node)) setUp(node);
    done.add(node);
  };
}

type Trigger = (node: ElementNode, check: () => void) => void;

/** In the next frame, as the observer may not change the layout that it reports. */
function onResize(node: ElementNode, check: () => void): void {
  const sizes = new ResizeObserver(() => requestAnimationFrame(check));
  sizes.observe(node.element, { box: 'border-box' });
  node.onDispose(() => sizes.disconnect());
  requestAnimationFrame(check);
}

/** The browser has no event for a move. */
function onEachFrame(node: ElementNode, check: () => void): void {
  requestAnimationFrame(() => {
    if (!node.disposed) onEachFrame(node, check);
    check();
  });
}

/** Measures the node while it is laid out, and emits the old and the new value when they differ. */
function watch(event: string, trigger: Trigger, initial: object, measure: (node: ElementNode) => object): Attribute {
  return once((node) => {
    let last = initial;
    trigger(node, () => {
      if (node.disposed || !node.element.offsetParent) return;
      const [before, now] = [last, measure(node)];
      last = now;
      if (JSON.stringify(before) !== JSON.stringify(now)) node.emit(event, before, now);
    });
  });
}

function sizeOf({ element }: ElementNode): object {
  const { width, height } = getComputedStyle(element);
  return { width: parseFloat(width), height: parseFloat(height) };
}

function areaOf(node: ElementNode): object {
  const { x, y } = windowRect(node.element);
  return {
    ...sizeOf(node),
    position: { x: node.element.offsetLeft, y: node.element.offsetTop },
    globalPosition: { x, y },
  };
}

const NOTHING = { width: 0, height: 0 };
const NOWHERE = { x: 0, y: 0 };

export const LIFECYCLE_ATTRIBUTES: Attributes = {
  onAppear: once((node) => requestAnimationFrame(() => node.disposed || node.emit('onAppear'))),
  onDisAppear: once((node) => node.onDispose(() => node.emit('onDisAppear'))),
  onVisibleAreaChange: once((node) => {
    type Given = [ratios: number[], listener: VisibleAreaListener];
    const given = (): Given => node.values.get('onVisibleAreaChange') as Given;
    watchVisibleArea(node, given()[0], (growing, ratio) => given()[1](growing, ratio));
  }),
  onSizeChange: watch('onSizeChange', onResize, NOTHING, sizeOf),
  onAreaChange: watch('onAreaChange', onEachFrame, { ...NOTHING, position: NOWHERE, globalPosition: NOWHERE }, areaOf),
};
