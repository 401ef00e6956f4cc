// A @Reusable component that leaves the tree is kept by the component that made it, for that one's next call of it.
import { setOnTree } from './frameNode';
import { ElementNode, type UiNode } from './node';
import { INNER, type View, type ViewClass } from './view/View';
import { ViewV2 } from './view/ViewV2';

const reusable = new WeakSet<ViewClass>();
const sparesByOwner = new WeakMap<View, Map<string, Spares>>();

export function Reusable(type: ViewClass): void {
  reusable.add(type);
}

/** The component, then those inside it. */
function viewsIn(body: UiNode): View[] {
  const views = body.subtree().flatMap(({ view }) => view ? [view] : []);
  const v2 = views.find((view) => view instanceof ViewV2);
  if (v2) throw new Error(`Recycle not yet implemented for ViewV2: ${v2.constructor.name} is in a @Reusable component`);
  return views;
}

/** They get `aboutToRecycle` and `aboutToReuse`, and `aboutToDisappear` only when their owner goes. */
class Spares {
  private readonly shelf = new ElementNode('Spares');

  constructor(private readonly owner: UiNode) {
    owner.onDispose(() => this.shelf.dispose());
  }

  /** Takes the component out of `place`, which is being disposed of. */
  keep(place: UiNode): void {
    if (this.owner.disposed) return;
    const body = place.children.pop()!;
    this.move(body, this.shelf);
    this.shelf.placeChildren();
    setOnTree(body, false);
    viewsIn(body).forEach((view) => view.aboutToRecycle?.());
  }

  /** Its @State and plain fields stay as they were: `update` reaches only @Prop and @ObjectLink. */
  take(place: UiNode, update: (body: UiNode) => void): UiNode | undefined {
    const body = this.shelf.children.pop();
    if (!body) return undefined;
    this.shelf.placeChildren();
    this.move(body, place);
    update(body);
    viewsIn(body).forEach((view) => view.aboutToReuse?.(view[INNER].lastGiven ?? view[INNER].setup.given));
    setOnTree(body, true);
    return body;
  }

  private move(body: UiNode, parent: UiNode): void {
    body.parent = parent;
    parent.children.push(body);
  }
}

/** Nothing, unless `type` is @Reusable. */
export function sparesFor(type: ViewClass, owner: View | undefined, reuseId: string = type.name): Spares | undefined {
  if (!owner || !reusable.has(type)) return undefined;
  if (!sparesByOwner.has(owner)) sparesByOwner.set(owner, new Map());
  const byId = sparesByOwner.get(owner)!;
  if (!byId.has(reuseId)) byId.set(reuseId, new Spares(owner[INNER].node));
  return byId.get(reuseId);
}
