// Where a backend does not say a new id, only the record's values can show which row is the new one. This follows what
// the lists have offered each phone to go by.
import type { Backend, Call, Row } from './Backend';

interface Search {
  user: string;
  sent: any;
  /** The rows that the phone knew to be older. */
  older: Set<unknown>;
}

const UNSAID = ['bare', 'count', 'nowhere'];

export class Lookalikes {
  /** New records that a list has shown changed, not at all, or beside an equal row that was new to the phone too. */
  readonly hardToFind = new Set<string>();
  /** A list has shown an equal row in place of a new record. No client can know that it is another. */
  hasDeceived = false;
  /** By the new record's name. */
  private readonly searches = new Map<string, Search>();
  /** By user, the ids in the last whole list that arrived. */
  private readonly listed = new Map<string, Set<unknown>>();

  constructor(private readonly backend: Backend) {}

  /** The phone's copy of its list may be gone. */
  forget(user: string) {
    this.listed.delete(user);
  }

  creating(user: string, { meant, json, headers }: Call) {
    if (!UNSAID.includes(this.backend.is.ids)) return;
    const key = `${meant} ${headers['idempotency-key']}`;
    const older = this.listed.get(user) ?? new Set();
    if (!this.searches.has(key)) this.searches.set(key, { user, sent: { ...json, meant }, older });
  }

  arrived(user: string, call: Call, rows: Row[], everyRow: Row[]) {
    if (call.action === 'list' && !call.query.has('done')) this.listed.set(user, new Set(rows.map(({ id }) => id)));
    for (const { sent, older } of [...this.searches.values()].filter((search) => search.user === user)) {
      const unseen = everyRow.filter((row) => !older.has(row.id));
      const equal = unseen.filter((row) => this.hasValues(row, sent, () => true));
      const isAmongThem = equal.some(({ name }) => name === sent.meant);
      if (!isAmongThem || equal.length > 1) this.hardToFind.add(sent.meant);
      // A client cannot know that this server fills in no value where it is sent an empty one.
      const likely = equal.length > 0 ? equal : unseen.filter((row) => this.hasValues(row, sent, Boolean));
      if (likely.length === 1 && likely[0].name !== sent.meant && rows.includes(likely[0])) this.hasDeceived = true;
    }
  }

  /** The phone has used the right id, so the search is over. */
  found(user: string, name: string) {
    for (const [key, search] of this.searches) {
      if (search.user === user && search.sent.meant === name) this.searches.delete(key);
    }
  }

  private hasValues(row: Row, sent: any, counts: (value: unknown) => boolean) {
    const keys = ['title', 'done', 'price', 'assignee', 'parentId', ...(this.backend.is.summaries ? [] : ['body', 'attributes'])];
    return keys.filter((key) => counts(sent[key]))
      .every((key) => JSON.stringify((row as any)[key]) === JSON.stringify(sent[key] ?? null));
  }
}
