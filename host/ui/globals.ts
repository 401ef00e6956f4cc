// ArkUI's globals, as app code sees them in the browser.
import { abilityContext } from '../kits/ability/context';
import { buildInto } from './build';
import * as components from './components/index';
import { destinationAround } from './components/navigation';
import * as drawing from './drawing/index';
import { ForEach } from './forEach';
import { GESTURE_GLOBALS } from './input/index';
import { LazyForEach } from './lazyForEach';
import { ElementNode } from './node';
import { isOnPage, routerPageInfo } from './observer';
import { branch, node } from './render';
import { Repeat } from './repeat';
import { Reusable } from './reuse';
import { device } from './screen';
import { uiContext, UNITS } from './uiContext';
import { $r, $rawfile } from './values';
import { VIEW_GLOBALS } from './view/decorators';
import { INNER, View, type ViewClass } from './view/View';

Object.assign(View.prototype, {
  getUIContext: () => uiContext,
  getUniqueId(this: View): number {
    return this[INNER].node.uniqueId;
  },
  queryNavDestinationInfo(this: View): object | undefined {
    return destinationAround(this[INNER].node)?.info();
  },
  queryRouterPageInfo(this: View): object | undefined {
    return isOnPage(this[INNER].node) ? routerPageInfo() : undefined;
  },
});

let entry: ViewClass | undefined;

/** Draws the @Entry component of the page that was loaded last, and returns it. */
export function showEntry(page: string): View {
  if (!entry) throw new Error(`The page ${page} has no @Entry component`);
  const root = buildInto(new ElementNode('Page'), () => node(undefined, entry, (start) => start()));
  device.window.prepend(root.element);
  return root.children[0].children[0].view!;
}

export const UI_GLOBALS: object = {
  ...VIEW_GLOBALS,
  ...GESTURE_GLOBALS,
  ...components,
  ...drawing,
  ...UNITS,
  ForEach,
  LazyForEach,
  Repeat,
  Reusable,
  $r,
  $rawfile,
  getContext: () => abilityContext,
  node,
  branch,
  declareEntry: (type: ViewClass) => void (entry = type),
};
