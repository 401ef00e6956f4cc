import { isIdKey } from '../http/paging/Paging';
import type { InvalidRow } from '../model/index';
import type { Page, Shown } from './QueryData';
import { sameItems } from './QueryState';
import type { ReadRequest } from './ReadRequest';

/** Its rows from the end that is nearer to the first page. */
function inPagingOrder({ items, backwards }: Page): object[] {
  return backwards ? [...items].reverse() : items;
}

/** The pages of a feed. Each holds only the rows that it was the first to bring, so that no row ever moves. */
export class FeedPages implements Shown {
  /** Replaced on each change. */
  pages: Page[] = [];
  next: ReadRequest | undefined;
  readonly since: number;
  /** Why the feed cannot go on. */
  problem: string | undefined;
  /** The pages as the server gave them, each asked for by the one before. */
  private readonly chain: Page[] = [];
  /** Pages whose rows may be newer than the loaded ones, and do not show yet. */
  private readonly doubted: Page[] = [];
  private readonly known = new Set<object>();

  constructor(first?: Page) {
    this.since = first?.stamp ?? 0;
    if (first !== undefined) this.append(first, true);
  }

  get last(): Page | undefined {
    return this.chain[this.chain.length - 1];
  }

  /** The last one first. */
  lastPages(count: number): Page[] {
    return count === 0 ? [] : this.chain.slice(-count).reverse();
  }

  /** Whether a new first page reaches the known rows, so that none can be missing between them. */
  meets(first: Page): boolean {
    const rows = inPagingOrder(first);
    return this.known.has(rows[rows.length - 1]);
  }

  /** How many of the last pages may hold rows that were to be on this new one. */
  pagesSlipped({ paging }: Page): number {
    if (!paging?.shifted || paging.previous === undefined) return 0;
    const { total = 0, previous } = paging;
    const removed = (previous.total ?? total) - total;
    return removed < 0 ? 0 : Math.max(1, Math.ceil(removed / Math.max(1, previous.keys.length)));
  }

  prepend(first: Page): void {
    this.pages = [this.newPart(first, first.items, []), ...this.pages];
  }

  /**
   * Gives whether it has added rows.
   *
   * @param mayPass Whether the feed would go on to the next page if it has not.
   */
  append(page: Page, mayPass: boolean): boolean {
    const { keys = [], problem, looped, repeated } = page.paging ?? {};
    const count = this.known.size;
    // Known rows twice over: the server does not heed the paging values.
    const stuck = repeated && this.last?.paging?.repeated && sameItems(keys, this.last.paging.keys);
    // Rows without ids are new models each time, so only their page as a whole can be known.
    this.addRows(page, repeated ? [] : page.items, mayPass);
    this.chain.push(page);
    const added = this.known.size > count;
    // A server that picks the rows itself may name the same next page each time.
    const goesOn = added || (repeated && mayPass && !stuck);
    this.next = page.next ?? (goesOn ? page.beyond : undefined);
    this.problem = looped || (repeated && goesOn) ? undefined : problem;
    return added;
  }

  /** Takes a page that was read again. New rows before a known one belong further up, and are left for `prepend`. */
  appendSlipped(page: Page): void {
    const rows = inPagingOrder(page);
    let start = rows.length;
    while (start > 0 && !this.known.has(rows[start - 1])) start--;
    const slipped = page.paging?.keys.every(isIdKey) ? rows.slice(start) : [];
    this.pages = [...this.pages, this.newPart(page, page.backwards ? slipped.reverse() : slipped, [])];
  }

  end(): void {
    this.pages = this.pages.concat(this.doubted.splice(0).map((each) => this.newPart(each, each.items, each.invalid)));
    this.next = undefined;
  }

  /** With more new rows at the top than are loaded, the next page is of newer rows. A known row behind them tells. */
  private addRows(page: Page, rows: object[], mayPass: boolean): void {
    const { total = 0, reach = 0, keys = [], shifted } = page.paging ?? {};
    const grown = total - (this.chain[0]?.paging?.total ?? total);
    const mayBeNewer = grown > reach - keys.length && !page.backwards;
    const firstKnown = rows.findIndex((row) => this.known.has(row));
    if (mayBeNewer && firstKnown < 0 && (shifted || this.doubted.length > 0) && mayPass && page.next !== undefined) {
      this.doubted.push(page);
      return;
    }
    const doubted = this.doubted.splice(0);
    const parts = firstKnown >= 0 ? [] : doubted.map((each) => this.newPart(each, each.items, each.invalid));
    parts.push(this.newPart(page, mayBeNewer && firstKnown > 0 ? rows.slice(firstKnown) : rows, page.invalid));
    this.pages = this.pages.concat(parts);
  }

  private newPart(page: Page, rows: object[], invalid: InvalidRow[] | undefined): Page {
    const items = rows.filter((row) => !this.known.has(row));
    items.forEach((row) => this.known.add(row));
    return { ...page, items, invalid };
  }
}
