// Events about a node's own life and place.
import type { Attribute, Attributes, ElementNode } from '../node';
import { windowRect } from '../screen';

/** An attribute that sets something up on the node's first draw. */
function once(setUp: (node: ElementNode) => void): Attribute {
  const done = new WeakSet<ElementNode>();
  return (node) => {
    if (!done.has(node)) setUp(node);
    done.add(node);
  };
}

/** Measures each frame while the node is laid out, and emits the old and the new value when they differ. */
function watch(event: string, initial: object, measure: (node: ElementNode) => object): Attribute {
  return once((node) => {
    let last = initial;
    const poll = (): void => {
      if (node.disposed) return;
      requestAnimationFrame(poll);
      if (!node.element.offsetParent) return;
      const [before, now] = [last, measure(node)];
      last = now;
      if (JSON.stringify(before) !== JSON.stringify(now)) node.emit(event, before, now);
    };
    requestAnimationFrame(poll);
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
  onSizeChange: watch('onSizeChange', NOTHING, sizeOf),
  onAreaChange: watch('onAreaChange', { ...NOTHING, position: NOWHERE, globalPosition: NOWHERE }, areaOf),
};
