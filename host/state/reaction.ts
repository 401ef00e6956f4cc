/** The order in which a change is worked through. */
export type Phase = 'computed' | 'monitor' | 'draw';

const readers = new WeakMap<object, Map<unknown, Set<Reaction>>>();
const dirty: Record<Phase, Set<Reaction>> = { computed: new Set(), monitor: new Set(), draw: new Set() };
let current: Reaction | undefined;
let lastId = 0;
let logicQueued = false;
let frameQueued = false;

/** Work that runs again when state that it read changes: a UI node, a @Monitor or a @Computed. */
export class Reaction {
  readonly id = ++lastId;
  disposed = false;
  readonly sources = new Set<Set<Reaction>>();
  /** V1 never forgets a reader while its node lives. */
  readonly lastingSources = new Set<Set<Reaction>>();

  /** `owner` is the component whose `build` or @Builder holds the node. */
  constructor(readonly phase: Phase, readonly react: () => void, readonly owner?: object) {}

  /** Runs `work`, recording what it reads. */
  record<T>(work: () => T): T {
    this.forget(this.sources);
    return within(this, work);
  }

  dispose(): void {
    this.disposed = true;
    this.forget(this.sources);
    this.forget(this.lastingSources);
  }

  private forget(sources: Set<Set<Reaction>>): void {
    sources.forEach((source) => source.delete(this));
    sources.clear();
  }
}

function within<T>(reaction: Reaction | undefined, work: () => T): T {
  const outer = current;
  current = reaction;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function untracked<T>(work: () => T): T {
  return within(undefined, work);
}

export function currentReaction(): Reaction | undefined {
  return current;
}

export function recordRead(target: object, key: unknown, lasting = false): void {
  if (!current) return;
  let keys = readers.get(target);
  if (!keys) readers.set(target, keys = new Map());
  let source = keys.get(key);
  if (!source) keys.set(key, source = new Set());
  source.add(current);
  (lasting ? current.lastingSources : current.sources).add(source);
}

export function reportWrite(target: object, key: unknown): void {
  const keys = readers.get(target);
  if (!keys) return;
  if (current?.phase === 'computed') throw new Error('A @Computed getter must not change observed state');
  keys.get(key)?.forEach((reaction) => {
    if (reaction !== current) schedule(reaction);
  });
}

function schedule(reaction: Reaction): void {
  dirty[reaction.phase].add(reaction);
  if (reaction.phase === 'draw') {
    if (frameQueued) return;
    frameQueued = true;
    nextFrame(drawFrame);
  } else if (!logicQueued) {
    logicQueued = true;
    void Promise.resolve().then(runLogic);
  }
}

function nextFrame(work: () => void): void {
  if (typeof requestAnimationFrame === 'function') requestAnimationFrame(work);
  else setTimeout(work);
}

function runPhase(phase: Phase): void {
  for (const reaction of [...dirty[phase]].sort((a, b) => a.id - b.id)) {
    dirty[phase].delete(reaction);
    if (!reaction.disposed) reaction.react();
  }
}

function runLogic(): void {
  try {
    while (dirty.computed.size + dirty.monitor.size > 0) runPhase(dirty.computed.size > 0 ? 'computed' : 'monitor');
  } finally {
    logicQueued = false;
  }
}

const MAX_PASSES = 100;

/** Nodes are drawn once a frame, so a value that is changed and changed back between two frames is never seen. */
function drawFrame(): void {
  try {
    for (let pass = 0; dirty.draw.size > 0; pass++) {
      if (pass === MAX_PASSES) throw new Error('The UI never settles: a build() changes state that it depends on');
      runPhase('draw');
      runLogic();
    }
  } finally {
    frameQueued = false;
  }
}

/** Resolves once every change made so far is drawn. */
export async function settle(): Promise<void> {
  do await new Promise<void>(nextFrame);
  while (frameQueued || logicQueued);
}
