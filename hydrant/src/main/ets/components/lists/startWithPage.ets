import { FrameNode } from '@kit.ArkUI';
import { listenForReuse } from './listenForReuse';
import { Presence, Started } from './Presence';

/** How often to look for the root of a component that draws nothing at present. */
const LOOK_AGAIN_MS = 500;
/** The shortest that the platform allows. */
const REPORT_EVERY_MS = 100;

/** By the id of a node. It has room for one callback of each kind, and a component's root may be another's too. */
const watchers = new Map<number, RootWatcher[]>();

function listenTo(node: FrameNode, watcher: RootWatcher): void {
  const id = node.getUniqueId();
  const all: RootWatcher[] = watchers.get(id) ?? [];
  all.push(watcher);
  if (all.length > 1) {
    return;
  }
  watchers.set(id, all);
  node.commonEvent.setOnAppear(() => {
    watchers.set(id, all);
    all.forEach((each: RootWatcher) => each.rootAppeared());
  });
  node.commonEvent.setOnDisappear(() => {
    watchers.delete(id);
    all.forEach((each: RootWatcher) => each.rootDisappeared());
  });
  node.commonEvent.setOnVisibleAreaApproximateChange({ ratios: [0], expectedUpdateInterval: REPORT_EVERY_MS },
    (growing: boolean, ratio: number) => all.forEach((each: RootWatcher) => each.setVisible(ratio > 0)));
}

/** Follows a component by its root node, since nothing outside it can hear its `aboutToDisappear`. */
class RootWatcher {
  private readonly component: CustomComponent;
  private readonly context: UIContext;
  private readonly componentId: number;
  private readonly presences: Presence[];
  private rootId: number = -1;
  private rootGone: boolean = false;
  private recycled: boolean = false;

  constructor(component: CustomComponent, presences: Presence[]) {
    this.component = component;
    this.context = component.getUIContext();
    this.componentId = component.getUniqueId();
    this.presences = presences;
  }

  start(): void {
    listenForReuse(this.component, () => this.setRecycled(true), () => this.setRecycled(false));
    this.setPresent(true);
    // The component is not built yet.
    setTimeout(() => this.findRoot(), 0);
  }

  rootAppeared(): void {
    this.rootGone = false;
    this.setPresent(!this.recycled);
  }

  /** The component may have gone, or only an `if` at its root may have changed branch. */
  rootDisappeared(): void {
    this.rootGone = true;
    setTimeout(() => this.findRoot(), 0);
  }

  setVisible(visible: boolean): void {
    this.presences.forEach((presence: Presence) => presence.setVisible(visible));
  }

  private findRoot(): void {
    const root = this.context.getFrameNodeByUniqueId(this.componentId);
    if (root === null) {
      const drawsNothing = !this.recycled && this.component.queryRouterPageInfo() !== undefined;
      this.setPresent(drawsNothing);
      if (drawsNothing) {
        this.setVisible(true);
        setTimeout(() => this.findRoot(), LOOK_AGAIN_MS);
      }
    } else if (root.getUniqueId() !== this.rootId) {
      this.rootId = root.getUniqueId();
      this.rootGone = false;
      listenTo(root, this);
    } else if (this.rootGone) {
      this.setPresent(false);
    }
  }

  private setRecycled(recycled: boolean): void {
    this.recycled = recycled;
    this.setPresent(!recycled);
    if (!recycled) {
      this.rootGone = false;
      setTimeout(() => this.findRoot(), 0);
    }
  }

  private setPresent(present: boolean): void {
    this.presences.forEach((presence: Presence) => present ? presence.appear() : presence.disappear());
  }
}

/**
 * Starts queries, or an outbox status, and from then on pauses, resumes and stops them with `component`. Call it once,
 * in `aboutToAppear`, as `startWithPage(this, this.posts)`. PagedList and QueryView do this themselves.
 */
export function startWithPage(component: CustomComponent, ...queries: Started[]): void {
  const presences = queries.map((query: Started) => {
    const presence = new Presence(true);
    presence.hold(query);
    return presence;
  });
  new RootWatcher(component, presences).start();
}
