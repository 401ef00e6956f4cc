// Keeps track of where in the tree a running build() or @Builder adds its nodes.
import { Reaction, recordRead, untracked } from '../state/reaction';
import { ElementNode, UiNode } from './node';
import { device } from './screen';
import type { View } from './view/View';

let parent: UiNode | undefined;

export function currentParent(): UiNode {
  if (!parent) throw new Error('A @Builder was called outside build()');
  return parent;
}

export function viewAround(node: UiNode | undefined): View | undefined {
  return node && (node.view ?? viewAround(node.parent));
}

/** Runs `build`, whose nodes become children of `node`. What `build` itself reads is not followed. */
export function buildInto<N extends UiNode>(node: N, build: () => void): N {
  const outer = parent;
  parent = node;
  try {
    untracked(build);
  } finally {
    parent = outer;
  }
  if (node instanceof ElementNode) node.placeChildren();
  return node;
}

/**
 * Adds `node` to the tree, and draws it now and whenever the theme, the language or state that `read` read changes.
 * Each redraw is announced by a `redraw` event, which the page's "Show redraws" and the tests listen for.
 */
export function mount<T>(
  node: UiNode,
  owner: object | undefined,
  name: string,
  read: () => T,
  draw: (value: T) => void,
): void {
  const run = (): void => {
    const value = reaction.record(() => {
      recordRead(device, 'configuration');
      return read();
    });
    untracked(() => draw(value));
  };
  const reaction = new Reaction(
    'draw',
    () => {
      run();
      const { element } = node instanceof ElementNode ? node : node.container!;
      element.dispatchEvent(new CustomEvent('redraw', { bubbles: true, detail: name }));
    },
    owner,
  );
  node.parent?.children.push(node);
  node.onDispose(() => reaction.dispose());
  run();
}

/** A tree that stands outside its owner's layout, such as a sheet or a tab's label. It goes when `owner` goes. */
export function buildAside(owner: UiNode, name: string, into: HTMLElement, build: () => void): ElementNode {
  const holder = new UiNode();
  holder.owner = owner;
  holder.view = viewAround(owner);
  const node = buildInto(new ElementNode(name, holder), build);
  into.append(node.element);
  node.onDispose(() => node.element.remove());
  owner.onDispose(() => node.disposed || node.dispose());
  return node;
}
