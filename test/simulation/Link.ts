// The unreliable network between one phone and the backend.
import type { Backend, Reply } from './Backend';
import type { Judge } from './Judge';

export const ORIGIN = 'https://tasks.example';

export type Mishap = 'lose the reply' | 'lose the request' | 'hold the reply' | 'be too late with the reply';

/** A web page with this status, or a line of text. */
type ProxyReply = number | '404 page not found';

function page(status: ProxyReply): Reply {
  if (typeof status === 'string') return { status: 404, headers: { 'content-type': 'text/plain' }, body: status };
  return { status, headers: { 'content-type': 'text/html' }, body: '<!doctype html><html><body>Gateway</body></html>' };
}

/** In milliseconds. The client gives up after 10 seconds. */
const DELAYS = [0, 0, 0, 0, 0, 0, 20, 20, 70, 70, 400, 7000];
const TOO_LATE = 15_000;

export class Link {
  online = true;
  signedIn = true;
  /** What a proxy answers to everything. */
  proxy: ProxyReply | undefined;
  /** A firewall stops the writes to one record, with a page or by breaking the connection. */
  firewall: { name: string; breaks: boolean } | undefined;
  /** What happens to the next read and to the next write, and to all writes. */
  next: { read?: Mishap; write?: Mishap } = {};
  always: Mishap | undefined;
  isSlow: boolean;
  /** Picks the next delay. Each step sets it, so that a script keeps its delays when it loses other steps. */
  luck = 0;
  /** Each lets a reply arrive. */
  readonly held: (() => void)[] = [];
  heardApi = false;
  /** The `done` of each list that has come. */
  readonly listsHeard = new Set<string | null>();

  constructor(
    private readonly user: string,
    private readonly lib: any,
    private readonly backend: Backend,
    private readonly judge: Judge,
    private readonly log?: (line: string) => void,
  ) {
    this.isSlow = backend.is.slow;
  }

  mend() {
    Object.assign(this, { online: true, signedIn: true, proxy: undefined, always: undefined });
  }

  /** For the end of a script. Only a firewall stays. */
  mendForGood() {
    this.mend();
    Object.assign(this, { next: {}, isSlow: false });
    for (const release of this.held.splice(0)) release();
  }

  async send({ method, url, headers, body }: any, abandoned: any) {
    const { user, lib, judge, backend } = this;
    if (!this.online) throw new lib.HttpFailure(lib.ApiErrorKind.Network, 'No network', true, false);
    const address = url.slice(ORIGIN.length);
    const text = body ? Buffer.from(body).toString() : '';
    const call = backend.parse(method, address, headers, text);
    const kind = method === 'GET' ? 'read' : 'write';
    const firewall = kind === 'write' && this.firewall?.name === call.meant ? this.firewall : undefined;
    const mishap = firewall?.breaks ? 'lose the request' : this.takeMishap(kind);
    const proxy = this.proxy ?? (firewall && 403);
    const condition = headers['if-match'] ?? headers['if-none-match'] ?? '';
    this.log?.(`    ${user}: ${method} ${address} ${condition} ${text} ${headers['idempotency-key']?.slice(0, 4) ?? ''} ${mishap ?? ''}`);
    judge.sent(user, call);
    if (mishap === 'lose the request') throw new Error('The request was lost');

    const { signedIn } = this;
    const answer = () => backend.answer(call, signedIn);
    const [reply, arrived] = proxy === undefined ? judge.serving(user, call, answer) : [page(proxy)];
    this.log?.(`      ${reply.status} ${reply.body}`);
    if (mishap === 'lose the reply') throw new Error('The reply was lost');
    await this.delay(mishap);
    if (arrived && !abandoned.cancelled) {
      this.heardApi = true;
      if (call.action === 'list' && signedIn) this.listsHeard.add(call.query.get('done'));
      arrived();
    }
    return { ...reply, body: new Uint8Array(Buffer.from(reply.body)) };
  }

  private takeMishap(kind: 'read' | 'write') {
    const mishap = this.next[kind] ?? (kind === 'write' ? this.always : undefined);
    this.next[kind] = undefined;
    return mishap;
  }

  private delay(mishap: Mishap | undefined) {
    const usual = this.isSlow ? DELAYS[(this.luck = (this.luck * 37 + 11) % 1021) % DELAYS.length] : 0;
    const ms = mishap === 'be too late with the reply' ? TOO_LATE : usual;
    if (ms === 0 && mishap !== 'hold the reply') return undefined;
    this.log?.(`      (${mishap ?? `after ${ms} ms`})`);
    return new Promise<void>((resolve) => {
      const release = () => {
        if (this.held.includes(release)) this.held.splice(this.held.indexOf(release), 1);
        resolve();
      };
      this.held.push(release);
      if (mishap !== 'hold the reply') setTimeout(release, ms);
    });
  }
}
