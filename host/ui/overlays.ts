// What is drawn over the page: sheets, dialogs and toasts.
import { onBack } from './back';
import { buildAside } from './build';
import { addBuiltInTap } from './input/index';
import { ElementNode } from './node';
import { createElement, device } from './screen';
import { color, onlyOptions, text } from './values';

interface SheetOptions {
  title?: { title: unknown };
  height?: string;
  backgroundColor?: unknown;
  onDisappear?: () => void;
}

interface DialogOptions {
  title?: unknown;
  message?: unknown;
  buttons: { text: unknown; color: unknown }[];
}

function part(name: string, className: string, into: HTMLElement, label?: unknown): ElementNode {
  const node = new ElementNode(name);
  node.element.classList.add(className);
  node.element.textContent = text(label);
  into.append(node.element);
  return node;
}

/** Dims the page. A tap on it, or Back, calls `dismiss`. */
function scrim(dismiss: () => void): ElementNode {
  const layer = part('Overlay', 'layer', device.window);
  addBuiltInTap(part('Scrim', 'scrim', layer.element), dismiss);
  layer.onDispose(onBack(dismiss));
  layer.onDispose(() => layer.element.remove());
  return layer;
}

const sheets = new WeakMap<ElementNode, ElementNode>();

/** As on the device, a sheet that the user closes opens again on the next draw unless onDisappear clears the flag. */
export function bindSheet(node: ElementNode, shown: boolean, build: () => void, options: SheetOptions = {}): void {
  onlyOptions('bindSheet', options, ['title', 'height', 'backgroundColor', 'preferType', 'onDisappear']);
  if (!shown) return sheets.get(node)?.dispose();
  if (sheets.has(node)) return;
  const layer = scrim(() => layer.dispose());
  const { element: sheet } = part('Sheet', options.height === 'FIT_CONTENT' ? 'fitted' : 'large', layer.element);
  sheet.style.backgroundColor = color(options.backgroundColor);
  const header = createElement('div', 'header', sheet);
  part('Text', 'title', header, options.title?.title);
  addBuiltInTap(part('Button', 'close', header), () => layer.dispose());
  const body = buildAside(node, 'SheetContent', sheet, build);
  sheets.set(node, layer);
  node.onDispose(() => layer.disposed || layer.dispose());
  layer.onDispose(() => {
    sheets.delete(node);
    if (!body.disposed) body.dispose();
    options.onDisappear?.();
  });
}

export function showDialog(options: DialogOptions): Promise<{ index: number }> {
  onlyOptions('showDialog', options, ['title', 'message', 'buttons']);
  return new Promise((resolve, reject) => {
    const layer = scrim(() => {
      layer.dispose();
      reject(new Error('cancel'));
    });
    const { element: dialog } = part('Dialog', 'dialog', layer.element);
    part('Text', 'title', dialog, options.title);
    part('Text', 'message', dialog, options.message);
    const buttons = createElement('div', 'buttons', dialog);
    options.buttons.forEach((button, index) => {
      const node = part('Button', 'choice', buttons, button.text);
      node.element.style.color = color(button.color);
      addBuiltInTap(node, () => {
        layer.dispose();
        resolve({ index });
      });
    });
  });
}

export function showToast(options: { message: unknown; duration?: number }): void {
  onlyOptions('showToast', options, ['message', 'duration']);
  const { element } = part('Toast', 'toast', device.window, options.message);
  setTimeout(() => element.remove(), Math.min(10_000, Math.max(1500, options.duration ?? 0)));
}
