// The UI observer's events about pages. Each is heard for the whole window, not only by the components on that page.
import { strictKit, UnsupportedError } from '../kits/strict';
import type { UiNode } from './node';

export const NavDestinationState = {
  ON_SHOWN: 0, ON_HIDDEN: 1, ON_APPEAR: 2, ON_DISAPPEAR: 3,
  ON_WILL_SHOW: 4, ON_WILL_HIDE: 5, ON_WILL_APPEAR: 6, ON_WILL_DISAPPEAR: 7,
};
export const RouterPageState = { ABOUT_TO_APPEAR: 0, ABOUT_TO_DISAPPEAR: 1, ON_PAGE_SHOW: 2, ON_PAGE_HIDE: 3 };
export const TabContentState = { ON_SHOW: 0, ON_HIDE: 1 };

type Listener = (info: object) => void;

const listeners = {
  navDestinationUpdate: new Set<Listener>(),
  routerPageUpdate: new Set<Listener>(),
  tabContentUpdate: new Set<Listener>(),
};

function listenersOf(type: string, listener: unknown): Set<Listener> {
  if (!Object.hasOwn(listeners, type)) throw new UnsupportedError(`The UI observer's ${type}`);
  if (typeof listener === 'object') throw new UnsupportedError(`Options for the UI observer's ${type}`);
  return Reflect.get(listeners, type);
}

export function notify(type: keyof typeof listeners, info: object): void {
  for (const listener of [...listeners[type]]) listener(info);
}

export const pageObserver: object = strictKit('UIObserver', {
  on: (type: string, listener: Listener): void => void listenersOf(type, listener).add(listener),
  /** Without a listener, it removes everybody's. */
  off(type: string, listener?: Listener): void {
    if (listener) listenersOf(type, listener).delete(listener);
    else listenersOf(type, listener).clear();
  },
});

export const uiObserver: object = strictKit('uiObserver', { NavDestinationState, RouterPageState, TabContentState });

let routerPage: object = {};

/** The host has no router, so there is one page. */
export function setRouterPage(name: string, state: number): void {
  routerPage = { index: 1, name, path: name, state, pageId: '1' };
  notify('routerPageUpdate', routerPageInfo());
}

export function routerPageInfo(): object {
  return { ...routerPage };
}

/** Not once it is destroyed or recycled. */
export function isOnPage(node: UiNode): boolean {
  return !node.disposed && Reflect.get(node.lineage().at(-1)!, 'name') === 'Page';
}
