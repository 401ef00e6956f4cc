// What the host has, read from the same objects that app code meets.
import { LANGUAGE } from '../compile/link';
import { abilityContext, applicationContext } from '../kits/ability/context';
import { resourceManager } from '../kits/ability/resourceManager';
import { ImagePacker } from '../kits/image/ImagePacker';
import { ImageSource } from '../kits/image/ImageSource';
import { PixelMap } from '../kits/image/PixelMap';
import * as kits from '../kits/index';
import { createWindowStage, mainWindow } from '../page/windowStage';
import { NavPathStack, Scroller } from '../ui/components/index';
import { CanvasRenderingContext2D } from '../ui/drawing/index';
import { UI_GLOBALS } from '../ui/globals';
import { ElementNode } from '../ui/node';
import { pageObserver } from '../ui/observer';
import { focusController, promptAction, uiContext } from '../ui/uiContext';

/** The compiler deals with these itself. */
const COMPILED = { Builder: true, Component: true, ComponentV2: true, Entry: true, Preview: true };

export const HOST_GLOBALS: object = { ...LANGUAGE, ...UI_GLOBALS, ...COMPILED };

export function hostKit(specifier: string): object {
  return Reflect.get(kits, specifier.replace('@kit.', '')) ?? {};
}

export function hostComponent(name: string): typeof ElementNode | undefined {
  const found = Reflect.get(HOST_GLOBALS, name);
  return found?.prototype instanceof ElementNode ? found : undefined;
}

const canvas = new CanvasRenderingContext2D();

/** An object of each of the SDK's types that the host has a part of. */
export const HOST_OBJECTS: Record<string, object> = {
  ApplicationContext: applicationContext,
  CanvasRenderingContext2D: canvas,
  Context: abilityContext,
  FocusController: focusController,
  HttpRequest: kits.NetworkKit.http.createHttp(),
  ImagePacker: new ImagePacker(),
  ImageSource: ImageSource.prototype,
  NavPathStack: NavPathStack.prototype,
  OffscreenCanvasRenderingContext2D: canvas,
  PixelMap: PixelMap.prototype,
  PromptAction: promptAction,
  ResourceManager: resourceManager,
  Scroller: Scroller.prototype,
  UIAbilityContext: abilityContext,
  UIContext: uiContext,
  UIObserver: pageObserver,
  Window: mainWindow,
  WindowStage: createWindowStage(async () => undefined),
};
