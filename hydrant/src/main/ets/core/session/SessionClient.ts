import { HttpClient, type HttpClientOptions } from '../http/index';
import type { ClientContext } from '../http/prepare';
import type { InternalOptions } from '../http/settings';

/** The app's client, and what a user's calls add to its options. */
export interface Caller {
  readonly base: HttpClient;
  readonly callOptions: InternalOptions;
}

/** The app's client with one user's credentials. Each call keeps the user that it began with. */
export class SessionClient extends HttpClient {
  constructor(private caller: Caller) {
    super();
    this.callAs(caller);
  }

  override get options(): Readonly<HttpClientOptions> {
    return this.context().settings;
  }

  callAs(caller: Caller): void {
    this.caller = caller;
    (this as { baseUrl: string }).baseUrl = caller.base.baseUrl;
    this.inboundProcessors = caller.base.inboundProcessors;
    this.outboundProcessors = caller.base.outboundProcessors;
  }

  override setCustomHeaders(headers: Record<string, string>): void {
    this.caller.base.setCustomHeaders(headers);
  }

  protected override context(): ClientContext {
    const { base, callOptions } = this.caller;
    // TypeScript lets a class reach a protected method only through its own type.
    const context = (base as SessionClient).context();
    return { ...context, settings: { ...context.settings, ...callOptions } as ClientContext['settings'] };
  }
}
