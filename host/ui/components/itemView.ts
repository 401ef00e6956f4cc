import { stored } from '../attributes/helpers';
import { type Attributes, ElementNode, type LazyRows, type UiNode } from '../node';
import { Scrollable } from './scrolling';

/** One of the items of a List, Grid or WaterFlow. */
export interface Slot {
  /** Missing for a lazy row that is not built. */
  node: ElementNode | undefined;
  height: number;
  /** In vp from the top of the scrolled content. `arrange` sets it. */
  top: number;
}

/** An item, and how far below the top of the view it is to start. */
interface Anchor {
  index: number;
  offset: (slot: Slot) => number;
}

/** Building rows replaces estimates with real heights, which can bring other rows into view. */
const MAX_PASSES = 8;

function outerHeight({ element }: ElementNode): number {
  const { marginTop, marginBottom } = getComputedStyle(element);
  return element.hidden ? 0 : element.getBoundingClientRect().height + parseFloat(marginTop) + parseFloat(marginBottom);
}

function sizeOf(part: ElementNode | LazyRows): number {
  return part instanceof ElementNode ? 1 : part.count();
}

/**
 * What List, Grid and WaterFlow share. They build the lazy rows in view and `cachedCount` lines more on each side.
 * As on the device, the position is the index of the first item in view: rows that come above it push the rest down.
 */
export abstract class ItemView extends Scrollable {
  static override attributes: Attributes = {
    ...Scrollable.attributes,
    ...stored('cachedCount', 'onScrollIndex', 'onDidScroll'),
  };

  private slots: Slot[] = [];
  /** How far the first item in view has been renumbered since the last layout. */
  private shift = 0;
  private jump?: { index: number; align: string };
  private reported = { first: -1, last: -1, scrollTop: 0, atEnd: false };
  private layingOut = false;
  private queued = false;
  private readonly watched = new Set<HTMLElement>();
  private readonly sizes = new ResizeObserver(() => this.queueLayout());

  constructor(name: string, parent: UiNode) {
    super(name, parent);
    this.onDispose(() => this.sizes.disconnect());
  }

  /** Sets each slot's `top`, from `start` down, and puts the built ones there. */
  protected abstract arrange(slots: Slot[], start: number): void;

  /** How many items stand side by side. */
  protected abstract get lanes(): number;

  /** Whether `onReachEnd` fires, given that the view is at its end. */
  protected abstract reachesEnd(wasAtEnd: boolean, lastChanged: boolean, scrolled: boolean): boolean;

  protected canLayOut(_count: number): boolean {
    return true;
  }

  /** For the next frame, after what the same task has given that frame to draw. */
  queueLayout(): void {
    if (this.queued) return;
    this.queued = true;
    queueMicrotask(() => requestAnimationFrame(() => {
      this.queued = false;
      this.layOut();
    }));
  }

  override placeChildren(): void {
    super.placeChildren();
    this.layOutAfterDraw();
  }

  /** A data source has announced `count` rows at `index`, or their removal if it is negative. */
  rowsChanged(rows: LazyRows, index: number, count: number): void {
    if (!this.value('maintainVisibleContentPosition') || this.slots.length === 0) return;
    const parts = this.parts();
    const at = index + parts.slice(0, parts.indexOf(rows)).reduce((sum, part) => sum + sizeOf(part), 0);
    const first = this.inView()[0] + this.shift;
    if (count > 0 ? at <= first : at < first) this.shift += count;
  }

  /** It takes effect in the next layout, so the index may be that of a row that has just been announced. */
  override scrollToIndex(index: number, align: string): void {
    this.stopGliding();
    this.jump = { index, align };
    this.queueLayout();
  }

  override scrollEdge(toStart: boolean): void {
    this.scrollToIndex(toStart ? 0 : -1, toStart ? 'START' : 'END');
  }

  protected layOutAfterDraw(): void {
    if (!this.layingOut) queueMicrotask(() => this.layOut());
  }

  protected moved(): void {
    this.layOut();
  }

  private layOut(): void {
    if (this.disposed || !this.element.checkVisibility()) return;
    const count = this.parts().reduce((sum, part) => sum + sizeOf(part), 0);
    if (!this.canLayOut(count)) return;
    const scrolled = this.element.scrollTop !== this.reported.scrollTop || this.jump !== undefined;
    const anchor = this.takeAnchor(count);
    this.layingOut = true;
    try {
      let pass = 0;
      do this.placeAround(anchor);
      while (++pass < MAX_PASSES && this.buildInView());
    } finally {
      this.layingOut = false;
    }
    this.watchSizes();
    this.report(scrolled);
  }

  private takeAnchor(count: number): Anchor {
    const { jump, shift } = this;
    [this.jump, this.shift] = [undefined, 0];
    // -1 is the last item, and any other index that does not exist is ignored.
    const target = jump?.index === -1 ? count - 1 : jump?.index ?? -1;
    if (jump && target >= 0 && target < count) return { index: target, offset: this.alignment(jump.align) };
    const first = this.firstKnown();
    if (first + shift >= count) return { index: count - 1, offset: this.alignment('END') };
    const offset = this.slots[first] ? this.slots[first].top - this.element.scrollTop : this.padding('top');
    return { index: first + shift, offset: () => offset };
  }

  /** The first item in view whose height is no estimate, so that measuring the rows above it does not move it. */
  private firstKnown(): number {
    const [first, last] = this.inView();
    return first + Math.max(0, this.slots.slice(first, last + 1).findIndex(({ node }) => node));
  }

  private alignment(align: string): Anchor['offset'] {
    const { scrollTop } = this.element;
    return ({ top, height }) => {
      const [start, end] = [this.padding('top'), this.element.clientHeight - this.padding('bottom') - height];
      const nearest = Math.max(start, Math.min(end, top - scrollTop));
      return { START: start, CENTER: (start + end) / 2, END: end }[align] ?? nearest;
    };
  }

  private padding(side: 'top' | 'bottom'): number {
    return parseFloat(getComputedStyle(this.element).getPropertyValue(`padding-${side}`));
  }

  private placeAround({ index, offset }: Anchor): void {
    this.slots = this.measure();
    this.arrange(this.slots, this.padding('top'));
    const slot = this.slots[index];
    const wanted = slot ? slot.top - offset(slot) : 0;
    // Setting it ends the browser's own smooth scrolling.
    if (Math.abs(wanted - this.element.scrollTop) >= 0.5) this.element.scrollTop = wanted;
  }

  private measure(): Slot[] {
    return this.parts().flatMap((part): Slot[] => {
      if (part instanceof ElementNode) return [{ node: part, height: outerHeight(part), top: 0 }];
      const nodes = Array.from({ length: part.count() }, (_, index) => part.item(index));
      nodes.forEach((node, index) => node && part.measured(index, outerHeight(node)));
      return nodes.map((node, index) => ({ node, height: part.heightOf(index), top: 0 }));
    });
  }

  /** Returns whether any row was built or let go. */
  private buildInView(): boolean {
    const [first, last] = this.inView();
    const cached = (this.value<number>('cachedCount') ?? 1) * this.lanes;
    let changed = false;
    let start = 0;
    for (const part of this.parts()) {
      const within = (index: number): number => Math.max(0, Math.min(sizeOf(part), index - start));
      const [from, to] = [within(first - cached), within(last + 1 + cached)];
      if (!(part instanceof ElementNode) && part.show(from, to)) changed = true;
      start += sizeOf(part);
    }
    return changed;
  }

  /** The indexes of the first and the last item in view. */
  private inView(): [number, number] {
    const { scrollTop, clientHeight } = this.element;
    const first = this.slots.findIndex(({ top, height }) => top + height > scrollTop || top >= scrollTop);
    let last = this.slots.length - 1;
    while (last > 0 && this.slots[last].top >= scrollTop + clientHeight) last--;
    return [Math.max(0, first < 0 ? last : first), Math.max(0, last)];
  }

  private watchSizes(): void {
    const elements = new Set(this.items().map(({ element }) => element));
    for (const element of this.watched) {
      if (!elements.has(element) && this.watched.delete(element)) this.sizes.unobserve(element);
    }
    for (const element of elements) {
      if (!this.watched.has(element)) this.sizes.observe(element, { box: 'border-box' });
      this.watched.add(element);
    }
  }

  private report(scrolled: boolean): void {
    const before = this.reported;
    const [first, last] = this.inView();
    const { scrollTop } = this.element;
    const atEnd = this.isAtEnd();
    this.reported = { first, last, scrollTop, atEnd };
    const moved = scrolled && scrollTop !== before.scrollTop;
    if (moved) this.emit('onDidScroll', scrollTop - before.scrollTop, 'Scroll');
    if (first !== before.first || last !== before.last) this.emit('onScrollIndex', first, last, (first + last) >> 1);
    if (atEnd && this.reachesEnd(before.atEnd, last !== before.last, moved)) this.emit('onReachEnd');
  }
}
