// ArkUI's globals, as app code sees them in the browser.
import { abilityContext } from '../kits/ability/context';
import { strictKit } from '../kits/strict';
import { buildInto } from './build';
import * as components from './components/index';
import * as drawing from './drawing/index';
import { ForEach } from './forEach';
import { GESTURE_GLOBALS } from './input/index';
import { LazyForEach } from './lazyForEach';
import { ElementNode } from './node';
import { showDialog, showToast } from './overlays';
import { branch, node } from './render';
import { DENSITY, device } from './screen';
import { $r } from './values';
import { VIEW_GLOBALS } from './view/decorators';
import { View, type ViewClass } from './view/View';

const units = { vp2px: (vp: number) => vp * DENSITY, px2vp: (px: number) => px / DENSITY };

const uiContext = strictKit('UIContext', {
  ...units,
  getHostContext: () => abilityContext,
  getPromptAction: () => strictKit('PromptAction', { showDialog, showToast }),
  getFocusController: () =>
    strictKit('FocusController', { clearFocus: () => (document.activeElement as HTMLElement).blur() }),
});
Object.assign(View.prototype, { getUIContext: () => uiContext });

let entry: ViewClass | undefined;

/** Draws the @Entry component of the page that was loaded last, and returns it. */
export function showEntry(page: string): View {
  if (!entry) throw new Error(`The page ${page} has no @Entry component`);
  const root = buildInto(new ElementNode('Page'), () => node(undefined, entry, (start) => start()));
  device.window.append(root.element);
  return root.children[0].view!;
}

export const UI_GLOBALS: object = {
  ...VIEW_GLOBALS,
  ...GESTURE_GLOBALS,
  ...components,
  ...drawing,
  ...units,
  ForEach,
  LazyForEach,
  $r,
  getContext: () => abilityContext,
  node,
  branch,
  declareEntry: (type: ViewClass) => void (entry = type),
};
