import { UnsupportedError } from '../../kits/strict';
import { css, stored } from '../attributes/helpers';
import { buildAside } from '../build';
import { addBuiltInTap } from '../input/index';
import { type Attributes, ElementNode, type UiNode } from '../node';
import { notify, TabContentState } from '../observer';
import { createElement } from '../screen';
import { length } from '../values';

export class TabContent extends ElementNode {
  static override attributes: Attributes = stored('tabBar');

  private build?: () => void;

  /** A tab is built when it is first shown, and stays. */
  override buildChildren(build: () => void): void {
    this.build = build;
  }

  show(shown: boolean): void {
    this.element.hidden = !shown;
    if (!shown) return;
    const { build } = this;
    this.build = undefined;
    build?.();
  }
}

export class Tabs extends ElementNode {
  static override options = ['barPosition', 'index'];
  static override required = { scrollable: false };
  static override attributes: Attributes = {
    ...stored('onChange', 'vertical', 'scrollable', 'animationDuration'),
    barWidth: css('--bar-width', length),
    barHeight: css('--bar-height', length),
  };

  private readonly bar = createElement('div', 'bar', this.element);
  private readonly labelled = new WeakSet<UiNode>();
  private index = 0;
  override content = createElement('div', 'pages', this.element);

  override update(options: { barPosition?: string; index?: number } = {}): void {
    this.element.classList.toggle('vertical', this.value('vertical') === true);
    this.element.classList.toggle('bar-last', options.barPosition === 'End');
    this.select(options.index ?? this.index);
  }

  override placeChildren(): void {
    super.placeChildren();
    for (const tab of this.items().filter((each) => !this.labelled.has(each))) {
      const label = tab.value<() => void>('tabBar');
      if (typeof label !== 'function') throw new UnsupportedError('A tabBar that is not a @Builder');
      addBuiltInTap(buildAside(tab, 'TabBar', this.bar, label), () => this.choose(this.items().indexOf(tab)));
      this.labelled.add(tab);
    }
    this.select(this.index);
  }

  protected override fillsByDefault(): boolean {
    return true;
  }

  private choose(index: number): void {
    if (index === this.index) return;
    this.select(index);
    this.emit('onChange', index);
  }

  private select(index: number): void {
    const before = this.index;
    this.index = index;
    (this.items() as TabContent[]).forEach((tab, position) => tab.show(position === index));
    // Only a change is announced, so nobody hears of the tab that shows first.
    if (before === index) return;
    this.announce(before, TabContentState.ON_HIDE);
    this.announce(index, TabContentState.ON_SHOW);
  }

  private announce(index: number, state: number): void {
    const tab = this.items()[index];
    if (!tab) return;
    const content = { tabContentId: tab.value('id') ?? '', tabContentUniqueId: tab.uniqueId };
    notify('tabContentUpdate', { ...content, state, index, id: this.value('id') ?? '', uniqueId: this.uniqueId });
  }
}
