import { MapRow } from './MapTree';

/** Feeds LazyForEach, which builds only the rows in view. */
export class RowSource implements IDataSource {
  private rows: MapRow[] = [];
  private listeners: Set<DataChangeListener> = new Set();

  replace(rows: MapRow[]): void {
    this.rows = rows;
    this.listeners.forEach((listener: DataChangeListener) => listener.onDataReloaded());
  }

  totalCount(): number {
    return this.rows.length;
  }

  getData(index: number): MapRow {
    return this.rows[index];
  }

  registerDataChangeListener(listener: DataChangeListener): void {
    this.listeners.add(listener);
  }

  unregisterDataChangeListener(listener: DataChangeListener): void {
    this.listeners.delete(listener);
  }
}
