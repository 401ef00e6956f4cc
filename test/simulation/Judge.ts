// The reference model: what each user has typed and seen, set against each change that the backend makes.
import type { Backend, Call, Reply, Row } from './Backend';
import { workedOut } from './conventions';
import { Lookalikes } from './Lookalikes';
import { Repeats } from './Repeats';

/** A record's values by field. A key of `attributes` is a field of its own, and a parent is given by its name. */
export type Values = Record<string, unknown>;

/** The guarantees of docs/writes-reference.md, and what must hold once all is sent. */
export type Rule =
  | 'Kept' | 'Typed' | 'Untouched' | 'Repeats' | 'Bodies' | 'Turns' | 'Proxy' | 'Draft' | 'Way out' | 'Lists'
  | 'Ids' | 'Routes' | 'Unhandled' | 'At the end';

export interface Edit {
  /** Also its `label` in the library. */
  label: string;
  user: string;
  name: string;
  action: 'create' | 'update' | 'delete' | 'perform';
  typed: Values;
  /** For each field, the values that the user knew of, and so may overwrite. */
  seen: Record<string, unknown[]>;
  /** The typed fields that the server has not had yet. For a delete, `gone`, and for an action, `deed`. */
  missing: Set<string>;
  /** The app has reported it as stored. */
  promised: boolean;
  /** It was made on a full disk, so to be listed as a problem is no promise. */
  unstored: boolean;
  /** It ended while a full disk kept its record's file from being written, so a restart may bring it back. */
  mayReturn: boolean;
  /** The user has given it up. */
  dropped: boolean;
  /** The app lists it as waiting or as a problem. */
  listed: boolean;
}

export const FIELDS = ['title', 'body', 'done', 'price', 'assignee', 'parent', 'attributes.a', 'attributes.b'];
export const IN_SUMMARY = FIELDS.filter((field) => field !== 'body' && !field.startsWith('attributes.'));

export class Judge {
  readonly edits: Edit[] = [];
  readonly faults: string[] = [];
  /** Names that two rows have had at once, through no fault of the library. Their values are not judged. */
  readonly twins = new Set<string>();
  readonly repeats: Repeats;
  readonly lookalikes: Lookalikes;
  /** The names of the ids that a phone has made, by "user id". */
  private readonly ownIds = new Map<string, string>();
  /** The row at a user's last read of a record since that user last sent a write for it, by "user id". */
  private readonly justRead = new Map<string, { row: Row; restores: number }>();
  private readBeforeWrite: { row: Row; restores: number } | undefined;
  private readonly recreated = new Set<string>();
  private restores = 0;
  private writer = '';
  private call!: Call;

  constructor(private readonly backend: Backend) {
    backend.onWrite = (before, after) => this.written(before, after);
    this.repeats = new Repeats(backend.is, (text) => this.fault('Repeats', text));
    this.lookalikes = new Lookalikes(backend);
  }

  fault(rule: Rule, text: string) {
    this.faults.push(`${rule}: ${text}`);
  }

  knowId(user: string, id: unknown, name: string) {
    this.ownIds.set(`${user} ${id}`, name);
  }

  nameOf(id: unknown, user = '') {
    return this.backend.names.get(`${id}`) ?? this.ownIds.get(`${user} ${id}`) ?? `unknown ${id}`;
  }

  /** Of a row, or of a user's model. */
  valuesOf(record: any, user?: string): Values {
    const { title, body, done, assignee, parentId, price, attributes } = record;
    const isModel = attributes instanceof Map;
    return {
      title, body, done, assignee,
      price: isModel ? Math.round(price * 1e6) / 1e4 : price,
      parent: parentId === null ? null : this.nameOf(parentId, user),
      'attributes.a': isModel ? attributes.get('a') : attributes.a,
      'attributes.b': isModel ? attributes.get('b') : attributes.b,
    };
  }

  editOf({ label }: { label: string }) {
    return this.edits[Number(label) - 1];
  }

  editsOf(user: string, name: string) {
    return this.edits.filter((edit) => edit.user === user && edit.name === name);
  }

  listedOf(user: string, name: string) {
    return this.editsOf(user, name).filter(({ listed }) => listed);
  }

  /** What a user knows who looks at a model: its values, and those that the user's own earlier edits would replace. */
  seenIn(user: string, name: string, model: any): Edit['seen'] {
    const own = this.listedOf(user, name);
    const values = this.valuesOf(model, user);
    const known = (field: string) => [values[field], ...own.flatMap((edit) => edit.seen[field] ?? [])];
    return Object.fromEntries(FIELDS.map((field) => [field, known(field)]));
  }

  made(user: string, name: string, action: Edit['action'], typed: Values, seen: Edit['seen']): Edit {
    const missing = new Set({ delete: ['gone'], perform: ['deed'] }[action as string] ?? Object.keys(typed));
    // Typing what a waiting edit says already adds nothing to it.
    for (const other of this.listedOf(user, name)) {
      for (const field of Object.keys(typed)) if (other.typed[field] === typed[field]) missing.delete(field);
    }
    const label = `${this.edits.length + 1}`;
    const state = { promised: false, unstored: false, mayReturn: false, dropped: false, listed: true };
    this.edits.push({ label, user, name, action, typed, seen, missing, ...state });
    this.noteAccepted();
    return this.edits.at(-1)!;
  }

  /** The user has answered a problem, in which they saw `theirs`. */
  saw(user: string, name: string, theirs: Values) {
    for (const edit of this.editsOf(user, name)) FIELDS.forEach((field) => edit.seen[field]?.push(theirs[field]));
  }

  launching(user: string) {
    for (const edit of this.edits) if (edit.user === user && edit.mayReturn) edit.listed = true;
  }

  restored() {
    this.restores++;
    // A record that was created again under a new id may meet its old self.
    this.recreated.forEach((name) => this.twins.add(name));
    this.repeats.restored();
    this.noteAccepted();
  }

  sent(user: string, call: Call) {
    const { action, id, json } = call;
    const { is, names } = this.backend;
    if (action === 'unknown') this.fault('Routes', `${user} called a route that the backend does not have`);
    if (action === 'create' || action === 'perform') this.repeats.sent(user, call);
    if (action === 'create') this.lookalikes.creating(user, call);
    if (action === 'update' || action === 'delete') {
      this.readBeforeWrite = this.justRead.get(`${user} ${id}`);
      this.justRead.delete(`${user} ${id}`);
    }
    if (is.bodies !== 'plain' && (action === 'create' || action === 'update')) {
      const wrong = Object.entries(workedOut(json)).find(([key, value]) => json[key] !== value);
      if (wrong) this.fault('Bodies', `${user} sent a ${wrong[0]} that the function would not have given`);
    }
    const provisional = is.ids !== 'client' && [id, json?.id, json?.parentId].find((each) => each && !names.has(`${each}`));
    if (provisional) this.fault('Ids', `${user} sent the provisional id ${provisional}`);
  }

  /** Also gives the function to call if the reply arrives. */
  serving(user: string, call: Call, answer: () => Reply): [Reply, () => void] {
    const { backend, restores } = this;
    Object.assign(this, { writer: user, call });
    const reply = answer();
    const isAccepted = reply.status < 400 && !/^\{"code":(0|-1001),/.test(reply.body);
    if (isAccepted && (call.action === 'create' || call.action === 'perform')) this.repeats.accepted(user, call);
    if (!isAccepted || (call.action !== 'list' && call.action !== 'read')) return [reply, () => {}];

    const everyRow = [...backend.rows.values()];
    const rows = call.action === 'list' ? backend.listed(call) : everyRow.filter(({ id }) => `${id}` === call.id);
    const isForWriting = call.action === 'read' || backend.is.routes === 'fewCalls';
    return [reply, () => {
      this.lookalikes.arrived(user, call, rows, everyRow);
      if (isForWriting) rows.forEach((row) => this.justRead.set(`${user} ${row.id}`, { row, restores }));
    }];
  }

  /** The server has had each of the edit's values, or a later edit of the user's stands for it. */
  isAccountedFor(edit: Edit): boolean {
    if (edit.missing.size === 0 || edit.listed || edit.dropped || !edit.promised) return true;
    if (this.twins.has(edit.name)) return true;
    const later = this.editsOf(edit.user, edit.name).filter((other) => Number(other.label) > Number(edit.label));
    return [...edit.missing].every((field) => later.some((other) => other.action === 'delete' || field in other.typed));
  }

  private written(before: Row | undefined, after: Row | undefined) {
    const { writer, call } = this;
    const { name } = (before ?? after)!;
    if (name !== call.meant) return this.fault('Untouched', `${writer}'s ${call.action} of ${call.meant} went to ${name}`);
    if (before) this.lookalikes.found(writer, name);
    if (!before) this.judgeCreate(after!);
    else if (call.action === 'perform') this.judgeAction();
    else if (this.twins.has(name)) return;
    else if (after) this.judgeUpdate(before, after);
    else this.judgeDelete(before);
    this.noteAccepted();
  }

  private judgeAction() {
    this.repeats.done(this.writer, this.call);
    this.editOf({ label: this.call.query.get('edit')! }).missing.clear();
  }

  private judgeDelete({ name }: Row) {
    const own = this.editsOf(this.writer, name);
    if (!own.some((edit) => edit.listed && edit.action === 'delete')) {
      this.fault('Typed', `${this.writer} deleted ${name} without having asked for it`);
    }
    // The user's last word on the record.
    for (const edit of own) edit.missing.clear();
  }

  private judgeCreate({ id, name }: Row) {
    const hadOtherId = [...this.backend.names].some(([other, its]) => other !== `${id}` && its === name);
    if (hadOtherId) (this.restores > 0 ? this.twins : this.recreated).add(name);
    if (this.backend.rowsNamed(name).length > 1) this.twins.add(name);
    this.repeats.done(this.writer, this.call);
  }

  private judgeUpdate(before: Row, after: Row) {
    const { guard, merge } = this.backend.is;
    const [was, is] = [this.valuesOf(before), this.valuesOf(after)];
    const own = this.editsOf(this.writer, before.name);
    const read = this.readBeforeWrite;
    // Without versions, or with ones that have come round, nothing can guard the moment between a read and its write.
    if (read && (guard === 'none' || read.restores < this.restores)) {
      const values = this.valuesOf(read.row);
      if (FIELDS.some((field) => values[field] !== was[field])) return;
    }
    for (const field of FIELDS.filter((each) => was[each] !== is[each])) {
      // Unless fields are merged, the attributes are one value.
      const isWhole = !merge && field.startsWith('attributes.');
      const touches = (key: string) => key === field || (isWhole && key.startsWith('attributes.'));
      const touching = own.filter((edit) => edit.listed && Object.keys(edit.typed).some(touches));
      const change = `${this.writer} changed ${field} of ${before.name} from ${was[field]} to ${is[field]}`;
      if (!touching.some((edit) => !(field in edit.typed) || edit.typed[field] === is[field])) {
        this.fault('Typed', `${change}, which no waiting edit asks for`);
      } else if (guard !== 'none' || merge) {
        const known = [...touching.flatMap((edit) => edit.seen[field] ?? []), ...own.map((edit) => edit.typed[field])];
        if (!known.includes(was[field])) this.fault('Typed', `${change}, without having seen that value`);
      }
    }
  }

  private noteAccepted() {
    for (const edit of this.edits.filter(({ missing }) => missing.size > 0)) {
      const rows = this.backend.rowsNamed(edit.name).map((row) => this.valuesOf(row));
      if (rows.length === 0) edit.missing.delete('gone');
      for (const field of Object.keys(edit.typed)) {
        if (rows.some((values) => values[field] === edit.typed[field])) edit.missing.delete(field);
      }
    }
  }
}
