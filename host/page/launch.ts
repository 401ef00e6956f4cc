// Loads a bundle, and takes an ability through its life cycle.
import { type AppFactory, linkApp } from '../compile/link';
import { configurationListeners } from '../kits/ability/configuration';
import { reportForeground } from '../kits/ability/context';
import type { UIAbility, Want } from '../kits/AbilityKit';
import * as kits from '../kits/index';
import { onBack } from '../ui/back';
import { onForegroundChange, setForeground } from '../ui/foreground';
import { showEntry, UI_GLOBALS } from '../ui/globals';
import { RouterPageState, setRouterPage } from '../ui/observer';
import { createElement } from '../ui/screen';
import type { AppModule } from './boot';
import { createWindowStage } from './windowStage';

export async function loadBundle<T>(url: string): Promise<T> {
  const factory = await new Promise<AppFactory>((resolve, reject) => {
    Object.assign(globalThis, { __defineApp: resolve });
    const script = createElement('script', '', document.head);
    script.onerror = () => reject(new Error(`${url} could not be loaded`));
    script.src = url;
  });
  return linkApp<T>(factory, (name) => Reflect.get(kits, name), UI_GLOBALS);
}

let running: UIAbility | undefined;

async function showPage(app: AppModule, page: string): Promise<void> {
  if (!app.pages[page]) throw new Error(`The page ${page} is not listed in main_pages.json`);
  await app.pages[page]();
  const setShown = (shown: boolean): void => {
    setRouterPage(page, shown ? RouterPageState.ON_PAGE_SHOW : RouterPageState.ON_PAGE_HIDE);
    if (shown) view.onPageShow?.();
    else view.onPageHide?.();
  };
  onForegroundChange(setShown);
  onBack(() => view.onBackPress?.() === true || setForeground(false));
  setRouterPage(page, RouterPageState.ABOUT_TO_APPEAR);
  const view = showEntry(page);
  setShown(true);
}

/** Without an ability, shows the first page alone, as the previewer does. */
export async function startAbility(want: Want): Promise<void> {
  if (running) {
    running.onNewWant?.(want, {});
    return setForeground(true);
  }
  const app = await loadBundle<AppModule>('/app.js');
  if (!app.Ability) return showPage(app, Object.keys(app.pages)[0]);
  const ability = running = new app.Ability();
  configurationListeners.add((configuration) => ability.onConfigurationUpdate?.(configuration));
  onForegroundChange((inForeground) => {
    if (inForeground) ability.onForeground?.();
    else ability.onBackground?.();
    reportForeground(inForeground);
  });
  ability.onCreate?.(want, {});
  ability.onWindowStageCreate?.(createWindowStage((page) => showPage(app, page)));
  ability.onForeground?.();
}
