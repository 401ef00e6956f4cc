import type { ApiError } from '../http/index';
import { type Account, servicesOf } from '../query/Account';
import { isOffline, needsSignIn } from '../query/failures';
import type { Services } from '../query/Services';
import type { SetAsideFile } from '../storage/Shelf';
import type { Edit } from './Edit';
import { describeProblem, type EditProblem } from './EditProblem';
import type { Lane } from './Lane';
import type { EditState } from './options';

interface Inner {
  services: Services;
  stops: (() => void)[];
  queued: boolean;
  // What was last shown. V2 wraps a collection when it is read, so the fields cannot be compared with.
  problemKeys: string;
  setAside?: SetAsideFile[];
  states: Map<Object, EditState>;
}

function stateOf(edits: Edit[]): EditState {
  const has = (kind: string): boolean => edits.some(({ fault }) => fault?.kind === kind);
  return has('conflict') ? 'conflict' : has('refused') ? 'refused' : edits.length > 0 ? 'waiting' : 'saved';
}

function problemsOf(services: Services, lanes: Lane[]): EditProblem[] {
  return lanes
    .flatMap((lane) => lane.edits.filter(({ fault }) => fault !== undefined).map((edit) => ({ lane, edit })))
    .sort((a, b) => a.edit.stamp - b.edit.stamp)
    .map(({ lane, edit }) => describeProblem(services, lane, edit));
}

/** The state of an account's outbox. The classes in `state/` declare the fields again, with V1's or V2's decorators. */
export abstract class LiveOutbox {
  /** The gravest state of any edit: `conflict`, `refused`, `waiting`, or else `saved`. */
  state: EditState = 'saved';
  /** How many edits are still to be sent. */
  waiting: number = 0;
  /** The refused and conflicted edits, oldest first. */
  problems: EditProblem[] = [];
  /** Why edits are waiting. */
  error: ApiError | undefined = undefined;
  /** Edits wait because the server cannot be reached. */
  offline: boolean = false;
  /** Edits wait because the server no longer accepts the session. */
  needsSignIn: boolean = false;
  /** Stored files that could not be used. They are reported at each start, until `dismissSetAside`. */
  setAside: SetAsideFile[] = [];
  // A function, since V1 makes it an error to read any other field without @Track while drawing.
  private readonly inner: () => Inner;

  constructor(account: Account) {
    const inner: Inner = { services: servicesOf(account), stops: [], queued: false, problemKeys: '', states: new Map() };
    this.inner = () => inner;
  }

  /** Call it in `aboutToAppear`. */
  start(): void {
    const inner = this.inner();
    const { outbox, records } = inner.services;
    if (inner.stops.length > 0) return;
    inner.stops = [outbox.changes.add(() => this.show()), records.attachments.add(() => this.showSoon())];
    this.show();
  }

  /** Call it in `aboutToDisappear`. Edits are still sent. */
  stop(): void {
    this.inner().stops.splice(0).forEach((stop) => stop());
  }

  dismissSetAside(): Promise<void> {
    return this.inner().services.shelf.dismiss();
  }

  /** The state of one live model's edits. A node that reads it is drawn again when that changes. */
  abstract stateOf(model: Object): EditState;

  /** @param states Has the models that are not `saved`. */
  protected abstract showStates(states: Map<Object, EditState>): void;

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
    const { services } = inner;
    const lanes = services.lanes.busy();
    const edits = lanes.flatMap((lane) => lane.edits);
    const problems = problemsOf(services, lanes);
    const problemKeys = problems.map(({ key }) => key).join();
    if (problemKeys !== inner.problemKeys) {
      inner.problemKeys = problemKeys;
      this.problems = problems;
    }
    if (services.shelf.setAside !== inner.setAside) this.setAside = [...(inner.setAside = services.shelf.setAside)];

    const states = new Map<Object, EditState>();
    lanes.forEach((lane) => lane.models.forEach((model) => states.set(model, stateOf(lane.edits))));
    if (states.size !== inner.states.size || [...states].some(([model, state]) => inner.states.get(model) !== state)) {
      this.showStates((inner.states = states));
    }

    const { error } = services.outbox.sender;
    this.waiting = edits.filter(({ fault }) => fault === undefined).length;
    this.error = error;
    this.offline = isOffline(error);
    this.needsSignIn = needsSignIn(error);
    this.state = stateOf(edits);
  }
}
