import { alignment } from '../attributes/box';
import { css, stored } from '../attributes/helpers';
import { addBuiltInPan } from '../input/index';
import { type Attributes, ElementNode, type UiNode } from '../node';
import { createElement } from '../screen';
import { choice } from '../values';
import { Scroller } from './scroller';

const FRICTION = 0.95;
const PULL_TO_REFRESH = 64;

export abstract class Scrollable extends ElementNode {
  static override attributes: Attributes = stored('scrollBar', 'edgeEffect', 'onReachEnd');

  private velocity = 0;

  constructor(name: string, parent: UiNode) {
    super(name, parent);
    const sizes = new ResizeObserver(() => requestAnimationFrame(() => this.moved()));
    sizes.observe(this.element);
    this.onDispose(() => sizes.disconnect());
    this.element.addEventListener('scroll', () => this.moved());
    this.element.addEventListener('pointerdown', () => this.stopGliding());
    addBuiltInPan(this, {
      axis: () => (this.offset === 'scrollLeft' ? 'horizontal' : 'vertical'),
      onUpdate: (delta) => this.drag(delta),
      onEnd: (speed) => this.letGo(speed),
    });
  }

  /** After a scroll or a change of size. */
  protected abstract moved(): void;

  isAtEnd(): boolean {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    return scrollTop + clientHeight >= scrollHeight - 1;
  }

  scrollEdge(toStart: boolean): void {
    const { element } = this;
    if (toStart) element.scrollTo(0, 0);
    else element.scrollTo(element.scrollWidth, element.scrollHeight);
  }

  /** A Scroll has no items to go to. */
  scrollToIndex(_index: number, _align: string): void {}

  protected stopGliding(): void {
    this.velocity = 0;
  }

  private get offset(): 'scrollLeft' | 'scrollTop' {
    return this.value('scrollable') === 'Horizontal' ? 'scrollLeft' : 'scrollTop';
  }

  private get refresh(): Refresh | undefined {
    return this.container instanceof Refresh ? this.container : undefined;
  }

  private drag(delta: number): void {
    if (this.refresh && this.element.scrollTop <= 0 && (delta > 0 || this.refresh.pulled > 0)) this.refresh.pull(delta);
    else this.element[this.offset] -= delta;
  }

  private letGo(speed: number): void {
    this.refresh?.letGo();
    this.velocity = speed;
    const glide = (): void => {
      const before = this.element[this.offset];
      this.element[this.offset] -= (this.velocity *= FRICTION) / 60;
      if (this.element[this.offset] !== before) requestAnimationFrame(glide);
    };
    glide();
  }
}

export class Scroll extends Scrollable {
  static override attributes: Attributes = {
    ...Scrollable.attributes,
    align: css('place-items', alignment),
    scrollable: ({ element }, direction) => {
      element.dataset.axis = choice({ Vertical: 'y', Horizontal: 'x' })(direction);
    },
  };

  private wasAtEnd = false;

  override update(scroller?: Scroller): void {
    Scroller.bind(scroller, this);
  }

  /** As on the device, content that does not fill the view reaches its end at once. */
  protected moved(): void {
    if (this.element.clientHeight === 0 || this.disposed) return;
    const { wasAtEnd } = this;
    this.wasAtEnd = this.isAtEnd();
    if (this.wasAtEnd && !wasAtEnd) this.emit('onReachEnd');
  }
}

export class Refresh extends ElementNode {
  static override options = ['refreshing'];
  static override attributes: Attributes = stored('onRefreshing');

  pulled = 0;
  private refreshing = false;

  constructor(name: string, parent: UiNode) {
    super(name, parent);
    createElement('div', 'ark LoadingProgress', this.element);
    this.content = createElement('div', 'pulled', this.element);
  }

  /** Only a draw with `refreshing: false` stops the spinner. Starting it from code calls `onRefreshing` too. */
  override update(options: { refreshing: boolean }): void {
    const starts = options.refreshing && !this.refreshing;
    this.refreshing = options.refreshing;
    this.show(this.refreshing ? PULL_TO_REFRESH : 0);
    if (starts) this.emit('onRefreshing');
  }

  pull(delta: number): void {
    if (!this.refreshing) this.show(Math.max(0, this.pulled + delta / 2));
  }

  letGo(): void {
    if (this.refreshing) return;
    this.refreshing = this.pulled >= PULL_TO_REFRESH;
    this.show(this.refreshing ? PULL_TO_REFRESH : 0);
    if (this.refreshing) this.emit('onRefreshing');
  }

  private show(pulled: number): void {
    this.pulled = pulled;
    this.element.classList.toggle('pulling', pulled > 0);
    this.element.style.setProperty('--pulled', String(pulled));
  }
}
