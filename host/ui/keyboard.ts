// The soft keyboard. It is open while a field has the focus, and covers the bottom of the window.
// The page makes room as in ace_engine's PipelineContext::OnVirtualKeyboardHeightChange and TextFieldManagerNG.
import { ElementNode } from './node';
import { createElement, device, windowRect } from './screen';

export const KeyboardAvoidMode = { OFFSET: 0, RESIZE: 1 };

/** What the device keeps clear below the caret. */
const BELOW_CARET_VP = 24;
const CARET_VP = 20;
/** A sheet rises no higher than this. */
const ABOVE_SHEET_VP = 8;

let avoidMode = KeyboardAvoidMode.OFFSET;
let keys: HTMLElement | undefined;
/** The field that the page has made room for. */
let served: HTMLElement | undefined;

function focusedField(): HTMLElement | undefined {
  const element = document.activeElement;
  return element instanceof HTMLElement && element.matches('input.ark, textarea.ark') ? element : undefined;
}

function drawKeys(): HTMLElement {
  const { element } = new ElementNode('Keyboard');
  createElement('span', '', element).textContent = "Type on your computer's keyboard";
  createElement('button', '', element).addEventListener('click', hideKeyboard);
  device.window.append(element);
  return element;
}

/** Moves `element` up by `vp` more, through the CSS variable `name`, or with no `vp` puts it back. */
function raise(element: HTMLElement, name: string, vp?: number): void {
  const before = parseFloat(element.style.getPropertyValue(name)) || 0;
  element.style.setProperty(name, `${vp === undefined ? 0 : before + Math.max(0, vp)}px`);
}

/** The caret is taken to be on the last line. */
function caretBottom(field: HTMLElement): number {
  return windowRect(field).bottom - parseFloat(getComputedStyle(field).paddingBottom);
}

function scrollToCaret(field: HTMLElement, keyboardTop: number): void {
  const scroll = field.closest('.Scroll, .List, .Grid, .WaterFlow');
  if (!scroll) return;
  const { top, bottom } = windowRect(scroll);
  if (top >= keyboardTop) return;
  const below = caretBottom(field) + BELOW_CARET_VP - Math.min(bottom, keyboardTop);
  const above = caretBottom(field) - CARET_VP - top;
  scroll.scrollTop += above < 0 ? above : Math.max(0, Math.min(below, above));
}

/** The page is never lowered while the keyboard stays open. A sheet avoids the keyboard itself, in both modes. */
function makeRoom(field: HTMLElement): void {
  const keyboardTop = windowRect(keys!).top;
  const covered = (): number => caretBottom(field) + BELOW_CARET_VP - keyboardTop;
  const sheet = field.closest<HTMLElement>('.Sheet');
  if (sheet) {
    raise(sheet, '--lift', Math.min(covered(), windowRect(sheet).top - ABOVE_SHEET_VP));
    raise(sheet, '--scrolled', covered());
  } else if (avoidMode === KeyboardAvoidMode.OFFSET) {
    raise(device.window, '--page-lift', Math.min(covered(), windowRect(device.window.firstElementChild!).bottom - keyboardTop));
  }
  scrollToCaret(field, keyboardTop);
}

function close(): void {
  keys?.remove();
  keys = undefined;
  device.window.classList.remove('resized');
  raise(device.window, '--page-lift');
  for (const sheet of device.window.querySelectorAll<HTMLElement>('.Sheet')) {
    raise(sheet, '--lift');
    raise(sheet, '--scrolled');
  }
}

/** Brings the keyboard into line with the focus. A field that is hidden or removed loses it. */
function follow(): void {
  if (focusedField()?.checkVisibility({ visibilityProperty: true }) === false) focusedField()!.blur();
  const field = focusedField();
  if (field && field !== served) {
    keys ??= drawKeys();
    device.window.classList.toggle('resized', avoidMode === KeyboardAvoidMode.RESIZE);
    makeRoom(field);
  } else if (!field && keys) {
    close();
  }
  served = field;
}

/** Where the window's uncovered part ends, in the page's CSS pixels. */
export function coveredFrom(): number {
  follow();
  return keys?.getBoundingClientRect().top ?? Infinity;
}

/** Returns whether it was open. */
export function hideKeyboard(): boolean {
  const field = focusedField();
  field?.blur();
  follow();
  return field !== undefined;
}

export function getKeyboardAvoidMode(): number {
  return avoidMode;
}

export function setKeyboardAvoidMode(mode: number): void {
  avoidMode = mode;
  served = undefined;
  raise(device.window, '--page-lift');
}

export function listenForFocus(): void {
  let watching = false;
  // The browser does not report the end of a focused element.
  const watch = (): void => {
    follow();
    watching = keys !== undefined;
    if (watching) requestAnimationFrame(watch);
  };
  device.window.addEventListener('focusin', () => {
    if (!watching) requestAnimationFrame(watch);
    watching = true;
  });
  device.window.addEventListener('input', () => void (served = undefined));
  // On the device, a tap elsewhere leaves the focus where it is.
  document.addEventListener('mousedown', (event) => {
    const target = event.target as Element;
    if (focusedField() && getComputedStyle(target).userSelect !== 'text') event.preventDefault();
  });
}
