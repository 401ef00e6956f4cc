import { isContainer, MapNode } from './MapNode';

export interface MapRow {
  node: MapNode;
  /** A container shows its children, and a plain value its whole text. */
  open: boolean;
}

/** Turns a value, what is unfolded and what is searched for into a flat list of rows. */
export class MapTree {
  root: MapNode = new MapNode(null);
  private query: string = '';
  // By pointer, so that both outlast a new value. A search has its own folds, and leaves the others as they were.
  private folds: Map<string, boolean> = new Map();
  private searchFolds: Map<string, boolean> = new Map();

  show(value: Object | null): void {
    this.root = new MapNode(value);
  }

  search(query: string): void {
    this.query = query.trim().toLowerCase();
    this.searchFolds.clear();
  }

  setOpen(pointer: string, open: boolean): void {
    (this.query === '' ? this.folds : this.searchFolds).set(pointer, open);
  }

  find(path: string[]): MapNode | undefined {
    let node: MapNode | undefined = this.root;
    for (const key of path) {
      node = node?.children().find((child: MapNode) => child.key === key);
    }
    return node;
  }

  /** A search keeps the entries whose key or value has the text, and the way to each. */
  rows(): MapRow[] {
    const rows: MapRow[] = [];
    const searched: Set<Object | null> = new Set();
    for (const node of isContainer(this.root.kind) ? this.root.children() : [this.root]) {
      if (this.query === '') {
        this.addAll(node, this.folds, rows);
      } else {
        this.addMatches(node, searched, rows);
      }
    }
    return rows;
  }

  private addAll(node: MapNode, folds: Map<string, boolean>, rows: MapRow[]): void {
    const open = folds.get(node.pointer) === true;
    rows.push({ node, open });
    if (open) {
      node.children().forEach((child: MapNode) => this.addAll(child, folds, rows));
    }
  }

  private addMatches(node: MapNode, searched: Set<Object | null>, rows: MapRow[]): void {
    const start = rows.length;
    // Models can share an object along very many ways, so each is searched once.
    if (isContainer(node.kind) && !searched.has(node.value)) {
      searched.add(node.value);
      rows.push({ node, open: this.searchFolds.get(node.pointer) ?? true });
      node.children().forEach((child: MapNode) => this.addMatches(child, searched, rows));
      if (rows.length > start + 1) {
        rows.length = rows[start].open ? rows.length : start + 1;
        return;
      }
      rows.length = start;
    }
    const isIndex = node.parent?.kind === 'array';
    if ((!isIndex && node.key.toLowerCase().includes(this.query)) || node.text().toLowerCase().includes(this.query)) {
      this.addAll(node, this.searchFolds, rows);
    }
  }
}
