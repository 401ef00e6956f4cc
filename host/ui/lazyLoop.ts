import { ItemView } from './components/itemView';
import type { ElementNode, LazyRows, UiNode } from './node';
import { LoopNode } from './render';
import { createElement } from './screen';

export interface Row {
  key: string;
  node: UiNode;
}

const FIRST_ESTIMATE = 48;

/** A loop that builds the rows which its List, Grid or WaterFlow asks for. In any other parent, it builds them all. */
export abstract class LazyLoop<R extends Row> extends LoopNode implements LazyRows {
  readonly spacers: HTMLElement[] = [createElement('div', 'spacer'), createElement('div', 'spacer')];
  protected rows = new Map<number, R>();
  /** Whether the data has changed since the rows were built. */
  protected stale = true;
  private readonly heights: number[] = [];
  private estimate = FIRST_ESTIMATE;
  private total: number | undefined;

  protected abstract readCount(): number;

  /** Makes `rows` those from `first` up to `end`, and its children their nodes. */
  protected abstract buildRows(first: number, end: number): void;

  count(): number {
    return this.total ??= this.readCount();
  }

  item(index: number): ElementNode | undefined {
    return this.rows.get(index)?.node.items()[0];
  }

  heightOf(index: number): number {
    return this.heights[index] ?? this.estimate;
  }

  measured(index: number, height: number): void {
    if (this.heights.length === 0 && height > 0) this.estimate = height;
    this.heights[index] = height;
  }

  show(first: number, end: number): boolean {
    const { rows } = this;
    const same = rows.size === end - first && (first === end || (rows.has(first) && rows.has(end - 1)));
    if (same && !this.stale) return false;
    this.buildRows(first, end);
    this.stale = false;
    return true;
  }

  override parts(): (ElementNode | LazyRows)[] {
    return [this];
  }

  override elements(): HTMLElement[] {
    return this.itemView ? [this.spacers[0], ...super.elements(), this.spacers[1]] : super.elements();
  }

  protected get itemView(): ItemView | undefined {
    return this.container instanceof ItemView ? this.container : undefined;
  }

  protected dataChanged(): void {
    this.stale = true;
    this.total = undefined;
    if (this.itemView) this.itemView.queueLayout();
    else requestAnimationFrame(() => this.disposed || this.show(0, this.count()));
  }
}
