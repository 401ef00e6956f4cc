import { stored } from '../attributes/helpers';
import { type Attributes, ElementNode } from '../node';
import { color, length } from '../values';
import { ItemView, type Slot } from './itemView';
import { Scroller } from './scroller';

export class List extends ItemView {
  static override options = ['space', 'scroller'];
  static override attributes: Attributes = {
    ...ItemView.attributes,
    ...stored('maintainVisibleContentPosition'),
    divider: ({ element }, line: Record<string, unknown>) => {
      element.classList.add('divided');
      element.style.setProperty('--stroke', length(line.strokeWidth));
      element.style.setProperty('--line', color(line.color));
      element.style.setProperty('--inset', `0 ${length(line.endMargin ?? 0)} auto ${length(line.startMargin ?? 0)}`);
    },
  };

  private space = 0;

  override update(options?: { space?: number; scroller?: Scroller }): void {
    Scroller.bind(options?.scroller, this);
    this.space = options?.space ?? 0;
    this.element.style.gap = length(this.space);
  }

  protected get lanes(): number {
    return 1;
  }

  /** The browser stacks the items. Only the room of the rows that are not built is set here. */
  protected arrange(slots: Slot[], start: number): void {
    let top = start;
    for (const slot of slots) {
      slot.top = top;
      if (!slot.node?.element.hidden) top += slot.height + this.space;
    }
    for (const part of this.parts()) {
      if (part instanceof ElementNode) continue;
      const room = [0, 0];
      let side = 0;
      for (let index = 0; index < part.count(); index++) {
        if (part.item(index)) side = 1;
        else room[side] += part.heightOf(index) + this.space;
      }
      part.spacers.forEach(({ style }, each) => {
        style.cssText = room[each] > 0 ? `height: ${room[each] - this.space}px` : 'display: none';
      });
    }
  }

  /** Content that does not fill the view reaches its end at once, and again whenever it gains an item. */
  protected reachesEnd(wasAtEnd: boolean, lastChanged: boolean): boolean {
    return !wasAtEnd || lastChanged;
  }

  protected override fillsByDefault(axis: 'x' | 'y'): boolean {
    return axis === 'x';
  }
}

export class ListItem extends ElementNode {}
