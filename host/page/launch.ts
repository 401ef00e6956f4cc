// Loads a bundle, and takes an ability through its life cycle.
import { type AppFactory, linkApp } from '../compile/link';
import { reportForeground } from '../kits/ability/context';
import type { UIAbility, Want } from '../kits/AbilityKit';
import { strictKit } from '../kits/strict';
import { onBack } from '../ui/back';
import { showEntry, UI_GLOBALS } from '../ui/globals';
import { createElement } from '../ui/screen';
import type { AppModule } from './boot';

export type Kits = Record<string, object>;

export async function loadBundle<T>(url: string, kits: Kits): Promise<T> {
  const factory = await new Promise<AppFactory>((resolve, reject) => {
    Object.assign(globalThis, { __defineApp: resolve });
    const script = createElement('script', '', document.head);
    script.onerror = () => reject(new Error(`${url} could not be loaded`));
    script.src = url;
  });
  return linkApp<T>(factory, (name) => kits[name], UI_GLOBALS);
}

let running: UIAbility | undefined;

async function showPage(app: AppModule, page: string): Promise<void> {
  if (!app.pages[page]) throw new Error(`The page ${page} is not listed in main_pages.json`);
  await app.pages[page]();
  const view = showEntry(page);
  onBack(() => view.onBackPress?.());
  view.onPageShow?.();
  document.addEventListener('visibilitychange', () => document.hidden ? view.onPageHide?.() : view.onPageShow?.());
}

/** Without an ability, shows the first page alone, as the previewer does. */
export async function startAbility(want: Want, kits: Kits): Promise<void> {
  if (running) return running.onNewWant?.(want, {});
  const app = await loadBundle<AppModule>('/app.js', kits);
  if (!app.Ability) return showPage(app, Object.keys(app.pages)[0]);
  const ability = running = new app.Ability();
  ability.onCreate?.(want, {});
  ability.onWindowStageCreate?.(strictKit('WindowStage', {
    async loadContent(page: string, done?: (error: { code: number }) => void): Promise<void> {
      await showPage(app, page);
      done?.({ code: 0 });
    },
  }));
  ability.onForeground?.();
  document.addEventListener('visibilitychange', () => {
    if (document.hidden) ability.onBackground?.();
    else ability.onForeground?.();
    reportForeground(!document.hidden);
  });
}
