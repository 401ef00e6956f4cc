import { abilityContext } from '../kits/ability/context';
import { strictKit } from '../kits/strict';
import { getFrameNodeByUniqueId } from './frameNode';
import { getKeyboardAvoidMode, hideKeyboard, setKeyboardAvoidMode } from './keyboard';
import { pageObserver } from './observer';
import { showDialog, showToast } from './overlays';
import { DENSITY } from './screen';

export const UNITS = { vp2px: (vp: number): number => vp * DENSITY, px2vp: (px: number): number => px / DENSITY };

export const promptAction: object = strictKit('PromptAction', { showDialog, showToast });
export const focusController: object = strictKit('FocusController', { clearFocus: () => void hideKeyboard() });

export const uiContext: object = strictKit('UIContext', {
  ...UNITS,
  getKeyboardAvoidMode,
  setKeyboardAvoidMode,
  getFrameNodeByUniqueId,
  getUIObserver: () => pageObserver,
  getHostContext: () => abilityContext,
  getPromptAction: () => promptAction,
  getFocusController: () => focusController,
});
