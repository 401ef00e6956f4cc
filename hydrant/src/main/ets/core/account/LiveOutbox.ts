import type { Edit } from '../edits/Edit';
import { describeEdit, describeProblem, keyOf } from '../edits/status/results';
import type { EditProblem, EditState, Upload, WaitingEdit } from '../edits/status/types';
import type { ApiError } from '../http/index';
import type { SetAsideFile } from '../storage/AccountFiles';
import { type Account, layersOf } from './Account';
import { type AccountSource, type CurrentAccount, currentAccountOf } from './CurrentAccount';

interface Inner {
  current: CurrentAccount;
  /** The one whose edits are shown. */
  account?: Account;
  stops: (() => void)[];
  queued: boolean;
  // What was last shown. V2 wraps a collection when it is read, so the fields cannot be compared with.
  problems: EditProblem[];
  edits: WaitingEdit[];
  setAside?: SetAsideFile[];
  states: Map<Object, EditState>;
  uploading?: object;
}

function stateOf(edits: Edit[]): EditState {
  const has = (kind: string): boolean => edits.some(({ hold }) => hold?.kind === kind);
  return has('conflict') ? 'conflict' : has('refused') ? 'refused' : edits.length > 0 ? 'waiting' : 'saved';
}

function sameItems<T>(a: T[], b: T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** The state of an account's outbox. The classes in `state/` declare the fields again, with V1's or V2's decorators. */
export abstract class LiveOutbox {
  /** The gravest state of any edit: `conflict`, `refused`, `waiting`, or else `saved`. */
  state: EditState = 'saved';
  /** How many edits are still to be sent. */
  waiting: number = 0;
  /** Those edits, oldest first. */
  edits: WaitingEdit[] = [];
  /** The refused and conflicted edits, oldest first. */
  problems: EditProblem[] = [];
  /** The bytes or the form that are going out. */
  upload: Upload | undefined = undefined;
  /** Why edits are waiting. */
  error: ApiError | undefined = undefined;
  /** The last read or write did not reach the API, whether or not edits are waiting. */
  offline: boolean = false;
  /** The server no longer accepts the session, for a read or a write. Edits wait. */
  needsSignIn: boolean = false;
  /** Stored files that could not be used. They are reported at each start, until `dismissSetAside`. */
  setAside: SetAsideFile[] = [];
  // A function, since V1 makes it an error to read any other field without @Track while drawing.
  private readonly inner: () => Inner;

  /** @param account With a `UserSession`, it shows the edits of whoever is signed in. */
  constructor(account: AccountSource) {
    const inner: Inner = {
      current: currentAccountOf(account), stops: [], queued: false, problems: [], edits: [], states: new Map(),
    };
    this.inner = () => inner;
  }

  /** Call it in `aboutToAppear`. */
  start(): void {
    const inner = this.inner();
    const { account, changes } = inner.current;
    if (inner.stops.length > 0) return;
    inner.stops.push(changes.add(() => {
      this.stop();
      this.start();
    }));
    if (account === undefined) return;
    // The keys of edits are unique only within an account.
    if (inner.account !== undefined && inner.account !== account) {
      this.problems = inner.problems = [];
      this.edits = inner.edits = [];
    }
    inner.account = account;
    const { outbox, records, files } = layersOf(account);
    inner.stops.push(
      outbox.changes.add(() => this.show()),
      outbox.traffic.add(() => this.showTraffic()),
      files.reports.add(() => this.show()),
      records.attachments.add(() => this.showSoon()),
    );
    this.show();
  }

  /** Call it in `aboutToDisappear`. Edits are still sent. */
  stop(): void {
    this.inner().stops.splice(0).forEach((stop) => stop());
  }

  async dismissSetAside(): Promise<void> {
    await layersOf(await this.inner().current.whenOpen()).files.dismiss();
  }

  /** The state of one live model's edits. A node that reads it is drawn again when that changes. */
  abstract stateOf(model: Object): EditState;

  /** From 0 to 1 while bytes or a form of this live model are going out. */
  abstract progressOf(model: Object): number | undefined;

  /** @param states Has the models that are not `saved`. */
  protected abstract showStates(states: Map<Object, EditState>): void;

  protected abstract showProgress(models: Object[], progress: number): void;

  /** Once for all the models of a reply. */
  private showSoon(): void {
    const inner = this.inner();
    if (inner.queued) return;
    inner.queued = true;
    void Promise.resolve().then(() => {
      inner.queued = false;
      if (inner.stops.length > 0) this.show();
    });
  }

  private show(): void {
    const inner = this.inner();
    const { outbox, files } = layersOf(inner.account as Account);
    const queues = outbox.parts.queues.all().filter(({ unsent }) => unsent);
    const all = outbox.parts.queues.inOrder();
    const problems = all.filter(({ edit }) => edit.hold).map((queued) => describeProblem(outbox, queued));
    const keys = (list: EditProblem[]): string[] => list.map(({ key }) => key);
    if (!sameItems(keys(problems), keys(inner.problems))) this.problems = [...(inner.problems = problems)];
    const shown = new Map(inner.edits.map((each) => [each.key, each]));
    const waiting = all.filter(({ edit }) => !edit.hold);
    const edits = waiting.map((queued) => shown.get(keyOf(queued)) ?? describeEdit(outbox, queued));
    if (!sameItems(edits, inner.edits)) this.edits = [...(inner.edits = edits)];
    if (files.setAside !== inner.setAside) this.setAside = [...(inner.setAside = files.setAside)];

    const states = new Map<Object, EditState>();
    queues.forEach((queue) => queue.entry.models?.forEach((model) => states.set(model, stateOf(queue.edits))));
    if (states.size !== inner.states.size || [...states].some(([model, state]) => inner.states.get(model) !== state)) {
      this.showStates((inner.states = states));
    }

    this.waiting = edits.length;
    this.error = outbox.sender.error;
    this.showTraffic();
    this.state = stateOf(all.map(({ edit }) => edit));
  }

  private showTraffic(): void {
    const inner = this.inner();
    const { offline, needsSignIn, uploading } = layersOf(inner.account as Account).outbox;
    this.offline = offline;
    this.needsSignIn = needsSignIn;
    if (uploading === inner.uploading) return;
    inner.uploading = uploading;
    const upload = uploading && {
      key: keyOf(uploading), collection: uploading.queue.entry.collection, id: uploading.queue.entry.id,
      sent: uploading.progress.loaded, total: uploading.progress.total,
    };
    this.upload = upload;
    this.showProgress([...(uploading?.queue.entry.models ?? [])], upload?.total ? upload.sent / upload.total : 0);
  }
}
