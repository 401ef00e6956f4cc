import { RowSource } from '../../state/RowSource';

/** The next page is asked for while this many lines of rows are still to be seen. */
const LINES_AHEAD = 3;

class Rows extends RowSource<object> {
  show(rows: object[]): boolean {
    return this.replace(rows);
  }
}

/** Knows which rows of a PagedList are in view, and moves the view when the rows change. */
export class Viewpoint {
  readonly source: Rows = new Rows();
  /** In a chat, the newest row is at the bottom, and pages come at the top. */
  chat: boolean = false;
  /** How many items stand above the source's rows. */
  itemsAbove: number = 0;
  private readonly scroller: Scroller;
  private rows: object[] = [];
  private first: number = 0;
  private last: number = 0;
  /** A chat stays at its end, until the user scrolls away. */
  private followsEnd: boolean = true;

  constructor(scroller: Scroller) {
    this.scroller = scroller;
  }

  /** `afresh` is for rows that answer another request, such as a new search. */
  show(rows: object[], afresh: boolean): void {
    const before = this.rows;
    const topRow = before[Math.max(0, this.first - this.itemsAbove)];
    const wasAtTop = this.first === 0 && (this.scroller.currentOffset()?.yOffset ?? 0) <= 0;
    const sawNoRows = before.length === 0 && this.first >= this.itemsAbove;
    this.rows = rows;
    const keptInPlace = this.source.show(rows);
    if (this.chat && (afresh || this.followsEnd)) {
      this.followsEnd = true;
      this.expectFirst(rows.length - (this.last - this.first));
      this.keepAtEnd();
    } else if (this.chat) {
      this.expectFirst(rows.includes(topRow) ? rows.indexOf(topRow) : this.first);
      if (!keptInPlace) {
        this.scroller.scrollToIndex(this.first);
      }
    } else if (afresh || sawNoRows || (wasAtTop && rows[0] !== before[0])) {
      // A List would keep its first item in place, and so hide the rows that have come above it.
      this.expectFirst(0);
      this.scroller.scrollToIndex(0);
    }
  }

  setRange(first: number, last: number): void {
    this.first = first;
    this.last = last;
  }

  scrolled(): void {
    this.followsEnd = this.scroller.isAtEnd();
  }

  /** For when a chat's rows, or the room for them, have changed size. */
  keepAtEnd(): void {
    if (this.chat && this.followsEnd) {
      // The item after the last row is the footer.
      this.scroller.scrollToIndex(this.rows.length, false, ScrollAlign.END);
    }
  }

  isNearNextPage(columns: number): boolean {
    const ahead = this.chat ? this.first : this.itemsAbove + this.rows.length - 1 - this.last;
    return ahead < LINES_AHEAD * columns;
  }

  /** The true range comes with the next layout. Until then, the old one would ask for page after page. */
  private expectFirst(first: number): void {
    this.setRange(Math.max(0, first), Math.max(0, first) + this.last - this.first);
  }
}
