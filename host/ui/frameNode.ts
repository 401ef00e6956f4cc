// The part of FrameNode through which code listens to a component's root from outside its build().
import { onlyOptions, strictKit } from '../kits/strict';
import { ElementNode, type UiNode } from './node';
import { type VisibleAreaListener, watchVisibleArea } from './visibleArea';

/** Each setter replaces its own last callback, and leaves the node's attributes alone. */
class CommonEvent {
  onAppear?: () => void;
  onDisappear?: () => void;
  private stopWatching: (() => void) | undefined = undefined;

  constructor(private readonly node: ElementNode) {
    node.onDispose(() => this.onDisappear?.());
  }

  setOnAppear(callback?: () => void): void {
    this.onAppear = callback;
  }

  setOnDisappear(callback?: () => void): void {
    this.onDisappear = callback;
  }

  /** The host reports at once, whatever the interval. */
  setOnVisibleAreaApproximateChange(options: { ratios: number[] }, callback?: VisibleAreaListener): void {
    onlyOptions('setOnVisibleAreaApproximateChange', options, ['ratios', 'expectedUpdateInterval']);
    this.stopWatching?.();
    this.stopWatching = callback && watchVisibleArea(this.node, options.ratios, callback);
  }
}

const components = new Map<number, UiNode>();
const events = new WeakMap<ElementNode, CommonEvent>();

export function registerComponent(body: UiNode): void {
  components.set(body.uniqueId, body);
  body.onDispose(() => components.delete(body.uniqueId));
}

/** For a custom component's id, its first node. There is none before it is built, or while it draws nothing. */
export function getFrameNodeByUniqueId(id: number): object | null {
  const node = components.get(id)?.items()[0];
  if (!node) return null;
  if (!events.has(node)) events.set(node, new CommonEvent(node));
  const commonEvent = strictKit('UICommonEvent', events.get(node)!);
  return strictKit('FrameNode', { commonEvent, getUniqueId: () => node.uniqueId });
}

/** Tells the nodes of a component that is recycled, or reused. */
export function setOnTree(body: UiNode, onTree: boolean): void {
  for (const node of body.subtree().filter((each) => each instanceof ElementNode)) {
    if (onTree) {
      requestAnimationFrame(() => {
        node.emit('onAppear');
        events.get(node)?.onAppear?.();
      });
    } else {
      node.emit('onDisAppear');
      events.get(node)?.onDisappear?.();
    }
  }
}
