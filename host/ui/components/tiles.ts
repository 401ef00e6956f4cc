// Grid and WaterFlow, scrolling downwards.
import { onlyOptions, UnsupportedError } from '../../kits/strict';
import { css, stored } from '../attributes/helpers';
import { type Attributes, ElementNode } from '../node';
import { createElement } from '../screen';
import { length } from '../values';
import { ItemView, type Slot } from './itemView';
import { Scroller } from './scroller';

abstract class Tiles extends ItemView {
  static override attributes: Attributes = {
    ...ItemView.attributes,
    ...stored('columnsTemplate', 'rowsGap'),
    columnsGap: css('column-gap', length),
  };

  /** The items are placed freely, so this gives the content its height. */
  private readonly extent = createElement('div', 'extent', this.element);

  protected get rowsGap(): number {
    return parseFloat(length(this.value('rowsGap') ?? 0));
  }

  /** The share of each column. */
  protected template(): string[] {
    const shares = (this.value<string>('columnsTemplate') ?? '1fr').trim().split(/\s+/);
    if (shares.every((share) => /^[\d.]+fr$/.test(share))) return shares;
    throw new UnsupportedError('A columnsTemplate that is not made of fr');
  }

  protected setColumns(shares: string[]): void {
    this.element.style.gridTemplateColumns = shares.map((share) => `minmax(0, ${share})`).join(' ');
    this.layOutAfterDraw();
  }

  protected put(slot: Slot, column: number, span: number, top: number): void {
    const style = slot.node?.element.style;
    if (style) Object.assign(style, { gridColumn: `${column + 1} / span ${span}`, top: `${top}px` });
  }

  protected setExtent(height: number): void {
    this.extent.style.height = `${Math.max(0, height)}px`;
  }

  protected override fillsByDefault(): boolean {
    return true;
  }
}

export class GridItem extends ElementNode {
  static override attributes: Attributes = stored('columnStart', 'columnEnd');
}

export class Grid extends Tiles {
  override update(scroller?: Scroller, layoutOptions?: object): void {
    if (layoutOptions) throw new UnsupportedError('GridLayoutOptions');
    if (!this.values.has('columnsTemplate')) throw new UnsupportedError('A Grid without columnsTemplate');
    Scroller.bind(scroller, this);
    this.setColumns(this.template());
  }

  protected get lanes(): number {
    return this.template().length;
  }

  /** A line is as high as its highest item, and the others stand in its middle. */
  protected arrange(slots: Slot[], start: number): void {
    const { lanes, rowsGap } = this;
    let top = start;
    let line: [slot: Slot, column: number, span: number][] = [];
    const endLine = (): void => {
      const height = Math.max(...line.map(([slot]) => slot.height));
      for (const [slot, column, span] of line) {
        this.put(slot, column, span, top + (height - slot.height) / 2);
        Object.assign(slot, { top, height });
      }
      top += height + rowsGap;
      line = [];
    };
    let free = 0;
    for (const slot of slots) {
      const [from, to] = [slot.node?.value<number>('columnStart'), slot.node?.value<number>('columnEnd')];
      // One of the two alone is ignored, and so is a range that the grid does not have.
      const spans = from !== undefined && to !== undefined && from <= to && to < lanes;
      if (spans ? from < free : free === lanes) {
        endLine();
        free = 0;
      }
      line.push(spans ? [slot, from, to - from + 1] : [slot, free, 1]);
      free = spans ? to + 1 : free + 1;
    }
    if (line.length > 0) endLine();
    this.setExtent(top - rowsGap - start);
  }

  /** Unlike a List, it says so only after a scroll: a Grid that is not full never reaches its end. */
  protected reachesEnd(wasAtEnd: boolean, _lastChanged: boolean, scrolled: boolean): boolean {
    return !wasAtEnd && scrolled;
  }
}

interface Section {
  itemsCount: number;
  crossCount?: number;
}

/** A WaterFlow reads it when it is drawn. Each change writes a field, so that a @State that holds it asks for that. */
export class WaterFlowSections {
  private sections: Section[] = [];

  splice(start: number, deleteCount: number = Infinity, added: Section[] = []): boolean {
    added.forEach((section) => onlyOptions('a section', section, ['itemsCount', 'crossCount']));
    if (!added.every(({ itemsCount }) => Number.isInteger(itemsCount) && itemsCount >= 0)) return false;
    const sections = [...this.sections];
    sections.splice(start, deleteCount, ...added);
    this.sections = sections;
    return true;
  }

  push(section: Section): boolean {
    return this.splice(this.length(), 0, [section]);
  }

  update(index: number, section: Section): boolean {
    return this.splice(index, 1, [section]);
  }

  values(): Section[] {
    return this.sections;
  }

  length(): number {
    return this.sections.length;
  }
}

export class FlowItem extends ElementNode {}

export class WaterFlow extends Tiles {
  static override options = ['scroller', 'sections'];

  private sections?: Required<Section>[];

  override update(options: { scroller?: Scroller; sections?: WaterFlowSections } = {}): void {
    Scroller.bind(options.scroller, this);
    this.sections = options.sections?.values().map(({ itemsCount, crossCount = 1 }) => ({ itemsCount, crossCount }));
    if (this.sections?.some(({ crossCount }) => this.lanes % crossCount !== 0)) {
      throw new UnsupportedError('A section whose crossCount does not divide the largest one');
    }
    this.setColumns(this.sections ? Array(this.lanes).fill('1fr') : this.template());
  }

  protected get lanes(): number {
    return this.sections ? Math.max(1, ...this.sections.map(({ crossCount }) => crossCount)) : this.template().length;
  }

  /** While the sections do not add up to the items, the device lays nothing out. */
  protected override canLayOut(count: number): boolean {
    return !this.sections || this.sections.reduce((sum, { itemsCount }) => sum + itemsCount, 0) === count;
  }

  /** Each item goes under the shortest column. No gap stands between two sections. */
  protected arrange(slots: Slot[], start: number): void {
    const { lanes, rowsGap } = this;
    let next = 0;
    let bottom = start;
    for (const { itemsCount, crossCount } of this.sections ?? [{ itemsCount: slots.length, crossCount: lanes }]) {
      const span = lanes / crossCount;
      const tops: number[] = Array(crossCount).fill(bottom);
      for (const slot of slots.slice(next, next + itemsCount)) {
        slot.top = Math.min(...tops);
        const column = tops.indexOf(slot.top);
        this.put(slot, column * span, span, slot.top);
        tops[column] += slot.height + rowsGap;
        bottom = Math.max(bottom, slot.top + slot.height);
      }
      next += itemsCount;
    }
    this.setExtent(bottom - start);
  }

  protected reachesEnd(wasAtEnd: boolean): boolean {
    return !wasAtEnd;
  }
}
