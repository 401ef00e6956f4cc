import { strictKit } from '../../kits/strict';
import { stored } from '../attributes/helpers';
import { onBack } from '../back';
import { buildAside } from '../build';
import { onForegroundChange } from '../foreground';
import { type Attributes, ElementNode, type UiNode } from '../node';
import { NavDestinationState, notify } from '../observer';
import { createElement } from '../screen';
import { checkVisibleAreas } from '../visibleArea';

interface Path {
  name: string;
  param?: unknown;
}

// Not fields, because a V1 variable would wrap the stack in a Proxy and @Prop would copy them.
const PATHS = Symbol('paths');
const CHANGED = Symbol('changed');

export class NavPathStack {
  readonly [PATHS]: Path[] = [];
  readonly [CHANGED] = new Set<() => void>();

  pushPath(path: Path): void {
    this.change((paths) => paths.push({ ...path }));
  }

  pushPathByName(name: string, param: unknown): void {
    this.pushPath({ name, param });
  }

  pop(): Path | undefined {
    return this.change((paths) => paths.pop());
  }

  /** Takes out every page of that name, wherever it stands, and gives their number. */
  removeByName(name: string): number {
    return this.change((paths) => {
      const count = paths.length;
      paths.splice(0, count, ...paths.filter((path) => path.name !== name));
      return count - paths.length;
    });
  }

  clear(): void {
    this.change((paths) => paths.splice(0));
  }

  getAllPathName(): string[] {
    return this[PATHS].map((path) => path.name);
  }

  size(): number {
    return this[PATHS].length;
  }

  private change<T>(change: (paths: Path[]) => T): T {
    requestAnimationFrame(() => this[CHANGED].forEach((listener) => listener()));
    return change(this[PATHS]);
  }
}
Object.setPrototypeOf(
  NavPathStack.prototype,
  new Proxy(
    {},
    {
      get: (target, key, receiver) =>
        key in target || typeof key === 'symbol' || key.startsWith('_')
          ? Reflect.get(target, key, receiver)
          : Reflect.get(strictKit('NavPathStack', {}), key),
    },
  ),
);

abstract class Titled extends ElementNode {
  static override required: typeof ElementNode.required = { hideTitleBar: true };

  protected override fillsByDefault(): boolean {
    return true;
  }
}

/** Where in its Navigation the page stands that is being built. */
let opening: (Path & { navigationId: string; index: number }) | undefined;

export class NavDestination extends Titled {
  static override attributes: Attributes = stored('hideTitleBar', 'onShown', 'onHidden', 'onBackPressed');

  private readonly place = opening;
  private state = NavDestinationState.ON_WILL_APPEAR;

  info(): object {
    return { ...this.place, state: this.state, navDestinationId: String(this.uniqueId) };
  }

  enter(...states: number[]): void {
    for (const state of states) {
      this.state = state;
      notify('navDestinationUpdate', this.info());
    }
  }

  setShown(shown: boolean): void {
    const { ON_WILL_SHOW, ON_SHOWN, ON_WILL_HIDE, ON_HIDDEN } = NavDestinationState;
    this.enter(...shown ? [ON_WILL_SHOW, ON_SHOWN] : [ON_WILL_HIDE, ON_HIDDEN]);
    this.emit(shown ? 'onShown' : 'onHidden');
  }
}

/** The component that draws a NavDestination is above it, and so finds none. */
export function destinationAround(node: UiNode): NavDestination | undefined {
  return node.lineage().find((each) => each instanceof NavDestination);
}

function destinationOf(page: ElementNode | undefined): NavDestination | undefined {
  return page?.items()[0] as NavDestination | undefined;
}

export class Navigation extends Titled {
  static override required = { ...Titled.required, mode: 'Stack' };
  static override attributes: Attributes = stored(
    'hideTitleBar',
    'hideToolBar',
    'navDestination',
    'mode',
    'onNavBarStateChange',
  );

  private stack?: NavPathStack;
  private pages = new Map<Path, ElementNode>();
  private top?: ElementNode;
  override content = createElement('div', 'home', this.element);

  override update(stack?: NavPathStack): void {
    if (this.stack || !stack) return;
    this.stack = stack;
    const follow = (): void => this.follow(stack);
    stack[CHANGED].add(follow);
    this.onDispose(() => stack[CHANGED].delete(follow));
    this.onDispose(onForegroundChange((shown) => destinationOf(this.top)?.setShown(shown)));
    requestAnimationFrame(follow);
  }

  /** A page that is covered stays built. */
  private follow(stack: NavPathStack): void {
    const pages = new Map(stack[PATHS].map((path) => [path, this.pages.get(path) ?? this.open(path, stack)]));
    const [before, top] = [this.top, [...pages.values()].at(-1)];
    if (before !== top) destinationOf(before)?.setShown(false);
    this.pages.forEach((page, path) => pages.has(path) || page.dispose());
    pages.forEach((page) => (page.element.hidden = page !== top));
    this.content.style.visibility = top ? 'hidden' : '';
    [this.pages, this.top] = [pages, top];
    if (before !== top) destinationOf(top)?.setShown(true);
    if (!before !== !top) this.emit('onNavBarStateChange', !top);
    checkVisibleAreas();
  }

  private open(path: Path, stack: NavPathStack): ElementNode {
    opening = { ...path, navigationId: this.value('id') ?? '', index: stack[PATHS].indexOf(path) };
    const page = buildAside(this, 'Page', this.element, () => this.emit('navDestination', path.name, path.param));
    const [destination] = page.items();
    if (!(destination instanceof NavDestination))
      throw new Error(`navDestination gave no NavDestination for "${path.name}"`);
    page.onDispose(onBack(() => destination.emit('onBackPressed') === true || stack.pop()));
    const { ON_WILL_APPEAR, ON_APPEAR, ON_WILL_DISAPPEAR, ON_DISAPPEAR } = NavDestinationState;
    destination.enter(ON_WILL_APPEAR, ON_APPEAR);
    page.onDispose(() => destination.enter(ON_WILL_DISAPPEAR, ON_DISAPPEAR));
    return page;
  }
}
