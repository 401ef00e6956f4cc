/** More changes than this are announced as one reload, which keeps the rows whose keys remain. */
const MAX_SINGLE_CHANGES = 200;

/** A source for `LazyForEach` that is given all its rows at once, and announces how they differ from the last. */
export class RowSource<T extends object> implements IDataSource {
  private rows: T[] = [];
  private listeners: DataChangeListener[] = [];

  totalCount(): number {
    return this.rows.length;
  }

  getData(index: number): T {
    return this.rows[index];
  }

  registerDataChangeListener(listener: DataChangeListener): void {
    if (!this.listeners.includes(listener)) {
      this.listeners.push(listener);
    }
  }

  unregisterDataChangeListener(listener: DataChangeListener): void {
    this.listeners = this.listeners.filter((each: DataChangeListener) => each !== listener);
  }

  /** Returns whether the changes were announced one by one. Only then can a List keep its rows in place. */
  protected replace(rows: T[]): boolean {
    const before = new Set<T>(this.rows);
    const after = new Set<T>(rows);
    const kept = this.rows.filter((row: T) => after.has(row));
    const keptAfter = rows.filter((row: T) => before.has(row));
    const sameOrder = kept.length === keptAfter.length && kept.every((row: T, at: number) => row === keptAfter[at]);
    if (!sameOrder || this.rows.length + rows.length - 2 * kept.length > MAX_SINGLE_CHANGES) {
      this.rows = rows.slice();
      this.listeners.forEach((listener: DataChangeListener) => listener.onDataReloaded());
      return false;
    }
    // The platform reads the source during each call, so the rows must be right after every step.
    for (let index = this.rows.length - 1; index >= 0; index--) {
      if (!after.has(this.rows[index])) {
        this.rows.splice(index, 1);
        this.listeners.forEach((listener: DataChangeListener) => listener.onDataDelete(index));
      }
    }
    for (let index = 0; index < rows.length; index++) {
      if (!before.has(rows[index])) {
        this.rows.splice(index, 0, rows[index]);
        this.listeners.forEach((listener: DataChangeListener) => listener.onDataAdd(index));
      }
    }
    return true;
  }
}
