// What the lowered build() and @Builder functions call. See host/compile/lower.ts.
import { onlyOptions, UnsupportedError } from '../kits/strict';
import { untracked } from '../state/reaction';
import { COMMON_ATTRIBUTES } from './attributes/index';
import { buildInto, currentParent, mount, viewAround } from './build';
import { registerComponent } from './frameNode';
import { type Attribute, ElementNode, UiNode } from './node';
import { sparesFor } from './reuse';
import { isResource } from './values';
import { type Arguments, INNER, View, type ViewClass } from './view/View';

export interface Call {
  args: unknown[];
  attributes: Map<string, unknown[]>;
  children?: () => void;
  sources?: Record<string, string>;
}

type Recipe = (start: (...args: unknown[]) => unknown) => unknown;
type Builder = (this: unknown, ...args: unknown[]) => void;

/** ForEach, LazyForEach or Repeat. */
export abstract class LoopNode extends UiNode {
  abstract mount(owner: View | undefined, readCall: () => Call): void;
}

function evaluate(recipe: Recipe): Call {
  const call: Call = { args: [], attributes: new Map() };
  const chain: object = new Proxy({}, {
    get: (_target, name: string) => (...args: unknown[]) => {
      if (name === '$children') call.children = args[0] as Call['children'];
      else if (name === '$sources') call.sources = args[0] as Call['sources'];
      else call.attributes.set(name, args);
      return chain;
    },
  });
  recipe((...args) => {
    call.args = args;
    return chain;
  });
  return call;
}

function applyAttributes(node: ElementNode, attributes: Call['attributes']): void {
  const own = (node.constructor as typeof ElementNode).attributes;
  node.values = attributes;
  for (const [name, args] of attributes) {
    const attribute = (own[name] ?? COMMON_ATTRIBUTES[name]) as Attribute | undefined;
    if (!attribute) throw new UnsupportedError(`The attribute ${node.name}.${name}`);
    attribute(node, ...args);
  }
}

function checkSupport(node: ElementNode, args: unknown[]): void {
  const { options, required } = node.constructor as typeof ElementNode;
  for (const [name, value] of Object.entries(required)) {
    if (node.value(name) !== value) throw new UnsupportedError(`${node.name} without ${name}(${value})`);
  }
  for (const arg of args) {
    const isOptions = arg?.constructor === Object && !isResource(arg);
    if (isOptions) onlyOptions(node.name, arg as object, options);
  }
}

function builtIn(node: ElementNode, owner: View | undefined, recipe: Recipe): void {
  let built = false;
  mount(node, owner, node.name, () => evaluate(recipe), ({ args, attributes, children }) => {
    applyAttributes(node, attributes);
    checkSupport(node, args);
    node.update(...args);
    if (!built && children) node.buildChildren(() => buildInto(node, children));
    built = true;
    node.measureFill();
  });
}

/** Makes a component, and builds it into a new node under `place`. */
function create(type: ViewClass, owner: View | undefined, place: UiNode, call: Call): UiNode {
  const { args, attributes, children, sources = {} } = call;
  const given = (args[0] ?? {}) as Arguments;
  const body = new UiNode(place);
  place.children.push(body);
  const view = body.view = new type({ parent: owner, given, sources });
  if (children) given[view[INNER].builderParameter() ?? ''] = children;
  view[INNER].node = body;
  view[INNER].finish();
  registerComponent(body);
  body.onDispose(() => {
    view.aboutToDisappear?.();
    view[INNER].dispose();
  });
  view.aboutToAppear?.();
  // Attributes on a custom component go to a container around it.
  const wrapper = attributes.size > 0 ? new ElementNode('Common', body) : undefined;
  if (wrapper) {
    body.children.push(wrapper);
    applyAttributes(wrapper, attributes);
  }
  buildInto(wrapper ?? body, () => view.build());
  view.onDidBuild?.();
  return body;
}

function update(body: UiNode, { args, attributes }: Call): void {
  const [wrapper] = body.children;
  if (wrapper instanceof ElementNode && wrapper.name === 'Common') applyAttributes(wrapper, attributes);
  const inner = body.view![INNER];
  inner.lastGiven = (args[0] ?? {}) as Arguments;
  inner.update(inner.lastGiven);
}

function custom(type: ViewClass, owner: View | undefined, recipe: Recipe): void {
  const place = new UiNode(currentParent());
  let body: UiNode | undefined;
  mount(place, owner, type.name, () => evaluate(recipe), (call) => {
    const reuseId = call.attributes.get('reuseId')?.[0] as string | undefined;
    call.attributes.delete('reuseId');
    if (body) return update(body, call);
    const spares = sparesFor(type, owner, reuseId);
    body = spares?.take(place, (spare) => update(spare, call)) ?? create(type, owner, place, call);
    if (spares) place.onDispose(() => spares.keep(place));
  });
}

/** Arguments are passed by value, and never follow state, unless they are one object literal. */
function callBuilder(builder: Builder, owner: View | undefined, recipe: Recipe): void {
  const { args, sources } = untracked(() => evaluate(recipe));
  const reference = new Proxy({}, { get: (_target, key) => Reflect.get(evaluate(recipe).args[0] as object, key) });
  builder.apply(owner, sources ? [reference] : args);
}

function ownerOf(self: unknown): View | undefined {
  return self instanceof View ? self : viewAround(currentParent());
}

export function node(self: unknown, what: unknown, recipe: Recipe): void {
  if (typeof what !== 'function') throw new TypeError(`${String(what)} is not a component or a @Builder`);
  const owner = ownerOf(self);
  const { prototype } = what;
  if (prototype instanceof View) {
    custom(what as ViewClass, owner, recipe);
  } else if (prototype instanceof LoopNode) {
    (Reflect.construct(what, [currentParent()]) as LoopNode).mount(owner, () => evaluate(recipe));
  } else if (prototype instanceof ElementNode) {
    builtIn(Reflect.construct(what, [what.name, currentParent()]), owner, recipe);
  } else {
    callBuilder(what as Builder, owner, recipe);
  }
}

export function branch(self: unknown, choose: (take: (index: number, build: () => void) => void) => void): void {
  const fork = new UiNode(currentParent());
  let shown: number | undefined;
  const read = (): [number?, (() => void)?] => {
    let taken: [number?, (() => void)?] = [];
    choose((...arm) => void (taken = arm));
    return taken;
  };
  mount(fork, ownerOf(self), 'if', read, ([index, build]) => {
    if (index === shown) return;
    shown = index;
    fork.replaceChildren(build ? [buildInto(new UiNode(fork), build)] : []);
  });
}
