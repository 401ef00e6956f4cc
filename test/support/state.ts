// The only door through which model and query tests reach a state runtime.
import { Reaction } from '../../host/state/reaction';
import { ObjectLinkVariable } from '../../host/state/variables';

export * from '../../host/state/index';
export { settle } from '../../host/state/reaction';
export { behaveAs } from '../../host/state/version';

function draw(owner: object, read: () => unknown) {
  const node = { draws: 0 };
  const reaction: Reaction = new Reaction('draw', () => {
    node.draws++;
    reaction.record(read);
  }, owner);
  reaction.react();
  return node;
}

/** A node of a V1 component that holds `model` in an @ObjectLink. */
export function drawV1<T extends object>(model: T, read: (model: T) => unknown) {
  const owner = {};
  const link = new ObjectLinkVariable('@ObjectLink model', owner);
  link.receive(model);
  return draw(owner, () => read(link.get() as T));
}

/** A node of a V2 component. */
export function drawV2(read: () => unknown) {
  return draw({}, read);
}
