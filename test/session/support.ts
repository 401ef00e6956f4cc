// A backend with several users, answered within the process, and a phone that keeps its secret and its files.
import { afterEach } from 'node:test';
import { json } from '../outbox/support';
import { lib, type Trip } from '../query/support';

export class Login {
  token = '';
  refreshToken = '';
  user = '';
}

/** Each user has one note. A login gives a token and a cookie, and either will do. */
export class Backend {
  readonly trips: (Trip & { user?: string })[] = [];
  readonly notes: Record<string, any> = { ann: { id: 1, text: 'of ann' }, bob: { id: 1, text: 'of bob' } };
  readonly tokens = new Map<string, string>();
  readonly refreshTokens = new Map<string, string>();
  online = true;
  /** May answer in the backend's place. */
  before?: (trip: Trip) => any;
  /** May delay or change the reply. */
  after?: (trip: Trip, reply: any) => unknown;
  private issued = 0;

  to(path: string) {
    return this.trips.filter((trip) => trip.path === path);
  }

  async send({ method, url, headers, body }: any) {
    if (!this.online) throw new lib.HttpFailure('network', 'No network.', true, false);
    const token = headers['authorization']?.slice(7) ?? /sid=([^;]*)/.exec(headers['cookie'] ?? '')?.[1];
    const sent = body && JSON.parse(Buffer.from(body).toString());
    const trip = { method, path: new URL(url).pathname, headers, body: sent, user: this.tokens.get(token) };
    this.trips.push(trip);
    const reply = await this.before?.(trip) ?? this.answer(trip, token);
    await this.after?.(trip, reply);
    return { ...reply, body: Buffer.from(reply.body ?? '') };
  }

  private answer({ method, path, body, user }: Trip & { user?: string }, token: string) {
    if (path === '/login') return body.password === 'right' ? this.issue(body.user, true) : json(401, { error: 'Wrong password' });
    if (path === '/refresh') {
      const owner = this.refreshTokens.get(body.refreshToken);
      return owner ? this.issue(owner, false) : json(400, { error: 'invalid_grant' });
    }
    if (path === '/news') return json(200, [{ id: 2, text: `news for ${user ?? 'guests'}` }]);
    if (user === undefined) return json(401, { error: 'Sign in' });
    if (path === '/logout') return json(200, this.tokens.delete(token));
    if (method === 'PUT') this.notes[user] = body;
    return json(200, path === '/notes' ? [this.notes[user]] : this.notes[user]);
  }

  private issue(user: string, isLogin: boolean) {
    const token = `${user}-${++this.issued}`;
    this.tokens.set(token, user);
    this.refreshTokens.set(`r-${token}`, user);
    return json(200, isLogin ? { token, refreshToken: `r-${token}`, user } : { token }, { 'set-cookie': `sid=${token}` });
  }
}

export const BEARER = { token: (login: Login) => login.token };
export const REFRESHING = {
  ...BEARER,
  refresh: (login: Login, client: any) => client.postAs('/refresh', { refreshToken: login.refreshToken }, Login),
};
export const COOKIE = {};

const open: any[] = [];
afterEach(() => Promise.all(open.splice(0).map((session) => session.close())));

export class Device {
  readonly backend = new Backend();
  readonly disk = new lib.MemoryStorage();
  secret: string | undefined;
  expiries = 0;
  onNetwork: (() => void)[] = [];

  constructor(private readonly options: object, private readonly kind = 'UserSessionV2') {}

  /** A session that has not begun to load. */
  make(Model: any = Login, clientOptions: object = {}) {
    const client = new lib.HttpClient('https://api.invalid', { transport: this.backend, retryDelay: 0, ...clientOptions });
    const session = new lib[this.kind](client, Model, {
      userId: (login: Login) => login.user,
      onExpired: () => this.expiries++,
      account: { storage: this.disk, retryDelay: 600_000 },
      ...this.options,
    });
    open.push(session);
    return session;
  }

  async open(session = this.make()) {
    const listen = (_: unknown, onNetwork: () => void) => (this.onNetwork.push(onNetwork), () => undefined);
    const secret = () => ({ load: async () => this.secret, save: async (text: string) => void (this.secret = text) });
    await session.open({ secret, signals: { listen } });
    return session;
  }

  async restart(session: any) {
    await session.close();
    return this.open();
  }
}

export function signIn(session: any, user: string, password = 'right') {
  return session.signIn((client: any) => client.postAs('/login', { user, password }, Login));
}

export const texts = (query: any) => query.data.map((note: any) => note.text);
