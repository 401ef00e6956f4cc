import { TransportRequest } from 'hydrant';

/** A request, taken apart. */
export class Call {
  readonly request: TransportRequest;
  readonly path: string;
  /** Such as `PUT /api/projects/:id/points/:uuid`. HEAD counts as GET. */
  readonly route: string;
  /** The route's `:id` and `:uuid`. */
  readonly params: Map<string, string> = new Map();
  readonly query: Map<string, string> = new Map();
  readonly body: Uint8Array;

  constructor(request: TransportRequest) {
    this.request = request;
    this.body = request.body ?? new Uint8Array(0);
    const target = request.url.replace(/^\w+:\/\/[^/?]*/, '').split('?');
    this.path = target[0];

    const steps = this.path.replace(/\/$/, '').split('/');
    if (steps[2] === 'projects') {
      this.takeParam(steps, 3, 'id');
      this.takeParam(steps, 5, 'uuid');
    }
    this.route = `${request.method === 'HEAD' ? 'GET' : request.method} ${steps.join('/')}`;

    for (const pair of target.slice(1).join('?').split('&').filter((each) => each !== '')) {
      const parts = pair.replace(/\+/g, ' ').split('=');
      this.query.set(decode(parts[0]), decode(parts.slice(1).join('=')));
    }
  }

  header(name: string): string | undefined {
    return this.request.headers[name];
  }

  private takeParam(steps: string[], index: number, name: string): void {
    if (index < steps.length) {
      this.params.set(name, decode(steps[index]));
      steps[index] = `:${name}`;
    }
  }
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch (malformed) {
    return text;
  }
}
