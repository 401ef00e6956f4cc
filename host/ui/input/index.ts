// Touch input. As in DevEco Studio's previewer, the left mouse button is a finger.
import { stored } from '../attributes/helpers';
import type { Attributes } from '../node';
import { Fingers } from './fingers';
import { regionNodes } from './hitTest';
import type { Point } from './touch';
import { turnWheel } from './wheel';

export { addBuiltInPan, addBuiltInTap } from './builtIn';
export { GESTURE_GLOBALS } from './gestures';

export const INPUT_ATTRIBUTES: Attributes = {
  ...stored('onClick', 'onTouch', 'gesture', 'priorityGesture', 'parallelGesture', 'hitTestBehavior', 'draggable'),
  responseRegion: (node) => {
    if (!regionNodes.has(node)) node.onDispose(() => regionNodes.delete(node));
    regionNodes.add(node);
  },
};

const PHASES = { pointermove: 'Move', pointerup: 'Up', pointercancel: 'Cancel' } as const;

export function listenForInput(windowElement: HTMLElement): void {
  const fingers = new Fingers();
  const place = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y } = windowElement.getBoundingClientRect();
    return { x: clientX - x, y: clientY - y };
  };
  windowElement.addEventListener('pointerdown', (event) => {
    if (event.button === 0) fingers.land(event.pointerId, place(event), event.timeStamp);
  });
  for (const [name, type] of Object.entries(PHASES)) {
    document.addEventListener(name as keyof typeof PHASES, (event) => {
      fingers.follow(event.pointerId, type, place(event), event.timeStamp);
    });
  }
  window.addEventListener('blur', (event) => fingers.cancelAll(event.timeStamp));
  windowElement.addEventListener('wheel', (event) => turnWheel(event, place(event)), { passive: false });
  // Keeps the focus out of a disabled field.
  windowElement.addEventListener('mousedown', (event) => {
    if ((event.target as Element).closest('[aria-disabled="true"]')) event.preventDefault();
  });
  // The browser's menu would cancel a long press.
  windowElement.addEventListener('contextmenu', (event) => {
    if ((event as PointerEvent).pointerType === 'touch') event.preventDefault();
  });
}
