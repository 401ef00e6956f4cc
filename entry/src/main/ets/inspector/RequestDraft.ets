import {
  BasicAuthClient, DelegateBearerAuthClient, EventOptions, IAuthClient, OAuthClient, OAuthClientOptions, ServerEvent
} from 'hydrant';
import { SAMPLE_URL } from '../sample/SampleTransport';

export const METHODS: string[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

export enum AuthKind {
  None,
  Basic,
  Bearer,
  OAuth
}

/** By `AuthKind`. */
export const AUTH_NAMES: ResourceStr[] = [$r('app.string.inspector_auth_none'), 'Basic', 'Bearer', 'OAuth'];

// A Chinese keyboard types a full-width colon.
const HEADER: RegExp = /^\s*([^\s:：]+)\s*[:：](.*)$/;
const FORM: RegExp = /^[^\s=&]+=[^\s&]*(&[^\s=&]+=[^\s&]*)*$/;

/** The request as it was typed. It is never stored, since it may hold secrets. */
@ObservedV2
export class RequestDraft {
  @Trace method: string = 'GET';
  @Trace url: string = `${SAMPLE_URL}/people`;
  /** One `Name: value` a line. */
  @Trace headers: string = '';
  @Trace body: string = '';
  @Trace auth: AuthKind = AuthKind.None;
  @Trace userName: string = '';
  @Trace password: string = '';
  @Trace token: string = '';
  @Trace tokenUrl: string = '';
  @Trace clientId: string = '';
  @Trace secret: string = '';
  @Trace scope: string = '';
  @Trace audience: string = '';
  @Trace secretInHeader: boolean = false;

  takesBody(): boolean {
    return !['GET', 'HEAD', 'OPTIONS'].includes(this.method);
  }

  /** Whether sending it twice may do something twice. */
  mustNotRepeat(): boolean {
    return ['POST', 'PATCH'].includes(this.method);
  }

  sendsBody(): boolean {
    return this.takesBody() && this.body !== '';
  }

  headerCount(): number {
    return this.headerLines().filter((line) => HEADER.test(line)).length;
  }

  /** What keeps the draft from being made into a request. The client finds all other faults. */
  problem(): Resource | undefined {
    const line = this.headerLines().findIndex((each) => each.trim() !== '' && !HEADER.test(each));
    if (line >= 0) {
      return $r('app.string.inspector_bad_header', line + 1);
    }
    if (this.auth === AuthKind.Basic && this.userName.includes(':')) {
      return $r('app.string.inspector_bad_user');
    }
    if (this.auth === AuthKind.Bearer && this.token.trim() === '') {
      return $r('app.string.inspector_no_token');
    }
    if (this.auth === AuthKind.OAuth && this.tokenUrl.trim() === '') {
      return $r('app.string.inspector_no_token_url');
    }
    return undefined;
  }

  /** Only for a draft without a `problem`. */
  options(onEvent: (event: ServerEvent) => void): EventOptions {
    const headers: Map<string, string> = new Map();
    for (const line of this.headerLines()) {
      const parts = HEADER.exec(line);
      if (parts !== null) {
        const name = parts[1].toLowerCase();
        const earlier = headers.has(name) ? headers.get(name) + (name === 'cookie' ? '; ' : ', ') : '';
        headers.set(name, earlier + parts[2].trim());
      }
    }
    // Headers pasted from a browser have these. The transport sets them, and could not undo every encoding.
    ['content-length', 'transfer-encoding', 'accept-encoding'].forEach((name) => headers.delete(name));
    // An API that has both JSON and a stream at one address gives JSON, unless the user asks.
    const customHeaders: Record<string, string> = { 'accept': 'application/json, */*;q=0.8' };
    headers.forEach((value, name) => customHeaders[name] = value);
    return {
      method: this.method,
      onEvent: onEvent,
      // Otherwise a 401 would be followed by the same request with renewed credentials.
      errorOn: this.mustNotRepeat() ? [401] : [],
      customHeaders: customHeaders,
      body: this.sendsBody() ? this.body : undefined,
      contentType: headers.get('content-type') ?? this.guessContentType(),
      authClient: this.authClient()
    };
  }

  private headerLines(): string[] {
    return this.headers.split(/\r\n?|\n/);
  }

  /** Broken JSON goes as JSON too: how a server answers it is worth seeing. */
  private guessContentType(): string | undefined {
    return /^\s*[[{]/.test(this.body) ? 'application/json' :
      FORM.test(this.body) ? 'application/x-www-form-urlencoded' : undefined;
  }

  private authClient(): IAuthClient | null {
    switch (this.auth) {
      case AuthKind.Basic:
        return new BasicAuthClient(this.userName, this.password);
      case AuthKind.Bearer: {
        const token = this.token.trim().replace(/^Bearer\s+/i, '');
        return new DelegateBearerAuthClient(() => Promise.resolve(token));
      }
      case AuthKind.OAuth: {
        const options: OAuthClientOptions = {
          tokenRequestUri: this.tokenUrl.trim(),
          clientId: this.clientId.trim(),
          secret: this.secret,
          scope: this.scope.trim() || undefined,
          audience: this.audience.trim() || undefined,
          useBasicAuth: this.secretInHeader
        };
        return new OAuthClient(options);
      }
      default:
        return null;
    }
  }
}
