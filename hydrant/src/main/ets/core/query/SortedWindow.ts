import type { ListOptions } from './options';
import type { Page } from './QueryData';

type Order = (a: object, b: object) => number;

/** The stretch of a sorted list that its loaded pages cover. It is open towards the newest rows. */
export class SortedWindow {
  /** 1 if later pages come after the loaded rows, and -1 if they come before. */
  private readonly direction: number = 1;
  /** The loaded row that is nearest to the later pages. */
  private readonly edge: object | undefined;

  /** @param openAt The end at which new rows come, if the app has said so. */
  constructor(pages: Page[], private readonly sort: Order, openAt: ListOptions<object>['insertAt']) {
    const filled = pages.filter(({ items }) => items.length > 0);
    if (filled.length === 0) return;
    const [first, last] = [filled[0], filled[filled.length - 1]];
    const near = first.items[first.backwards ? first.items.length - 1 : 0];
    const far = last.items[last.backwards ? 0 : last.items.length - 1];
    if (openAt !== undefined) this.direction = openAt === 'start' ? 1 : -1;
    else if (sort(far, near) < 0) this.direction = -1;
    this.edge = last.items.reduce((edge, row) => (this.direction * sort(row, edge) > 0 ? row : edge));
  }

  /** False for a record that belongs on a page that is still to be loaded. */
  holds(model: object): boolean {
    return this.edge === undefined || this.direction * this.sort(model, this.edge) <= 0;
  }
}
