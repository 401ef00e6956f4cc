import { alignRules } from '../components/relative';
import { INPUT_ATTRIBUTES } from '../input/index';
import type { Attribute, Attributes } from '../node';
import { bindMenu, bindSheet } from '../overlays';
import { text } from '../values';
import { BOX_ATTRIBUTES } from './box';
import { stored } from './helpers';
import { LIFECYCLE_ATTRIBUTES } from './lifecycle';

function html(name: string): Attribute {
  return ({ element }, value) => element.setAttribute(name, text(value));
}

/** With `no`, a screen reader still reads the children, which `aria-hidden` would hide. */
function hidesAll(element: HTMLElement, level: string): boolean {
  return level === 'no-hide-descendants' || (level === 'no' && element.matches('.Image, .LoadingProgress'));
}

/** What every component takes. */
export const COMMON_ATTRIBUTES: Attributes = {
  ...BOX_ATTRIBUTES,
  ...LIFECYCLE_ATTRIBUTES,
  ...INPUT_ATTRIBUTES,
  // The host draws the system bars outside the app's window, and has no screen reader of its own.
  ...stored('expandSafeArea', 'accessibilityGroup'),
  accessibilityLevel: ({ element }, level: string) => void (element.ariaHidden = String(hidesAll(element, level))),
  // Only a call of a @Reusable component reads it.
  ...stored('reuseId'),
  id: html('data-id'),
  accessibilityText: html('aria-label'),
  accessibilityDescription: html('aria-description'),
  enabled: ({ element }, enabled: boolean) => element.setAttribute('aria-disabled', String(!enabled)),
  alignRules,
  bindMenu,
  bindSheet,
};
