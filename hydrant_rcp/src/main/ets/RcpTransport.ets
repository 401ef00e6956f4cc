import { BusinessError } from '@kit.BasicServicesKit';
import { rcp } from '@kit.RemoteCommunicationKit';
import { CancelToken, HttpFailure, NetworkKitTransport, Transport, TransportRequest, TransportResponse } from 'hydrant';
import { RcpReply } from './RcpReply';

// The client keeps the time, and cancels.
const NO_LIMIT = 2 ** 31 - 1;
// The kit's default of six would let a few downloads hold up every other call.
const MOST_CONNECTIONS = 64;
// Both kits add libcurl's error codes to a number of their own.
const RCP_CODES = 1007900000;
const NETWORK_KIT_CODES = 2300000;
const CLEARTEXT_REFUSED = 201;
const BAD_PARAMETER = 401;

/** An app may have only a few sessions, so all transports share one. */
let session: rcp.Session | undefined = undefined;

/**
 * Sends through HarmonyOS's Remote Communication Kit. It sends any method, cancels at once, and leaves redirects to the
 * client. A request's `transportOptions` is an `rcp.Configuration`, of which `security`, `proxy` and `dns` are used.
 */
export class RcpTransport implements Transport {
  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const reply = new RcpReply(request);
    let unsubscribe = (): void => {};
    try {
      const shared = session ?? rcp.createSession({
        connectionConfiguration: { maxConnectionsPerHost: MOST_CONNECTIONS, maxTotalConnections: MOST_CONNECTIONS }
      });
      session = shared;
      // The kit takes a whole ArrayBuffer, and a Uint8Array may be a view of a part of one.
      const content = request.body === undefined ? undefined : request.body.slice().buffer as ArrayBuffer;
      const native = new rcp.Request(request.url, request.method, headersOf(request), content);
      native.configuration = configurationOf(request, reply);
      const fetching: Promise<rcp.Response> = shared.fetch(native);
      reply.onTooLarge = (): void => shared.cancel(native);
      unsubscribe = abandoned.onCancel((): void => shared.cancel(native));
      const response: rcp.Response = await fetching;
      return reply.finish(response.statusCode, response.headers);
    } catch (error) {
      throw failureOf(error as BusinessError<string>, request, reply);
    } finally {
      unsubscribe();
    }
  }
}

function headersOf(request: TransportRequest): rcp.RequestHeaders {
  const headers: Record<string, string> = {};
  Object.keys(request.headers).forEach((name: string) => {
    headers[name] = request.headers[name];
  });
  // Some servers answer a write that has no length with 411.
  if (request.body === undefined && ['POST', 'PUT', 'PATCH'].includes(request.method)) {
    headers['content-length'] = '0';
  }
  return headers as rcp.RequestHeaders;
}

function configurationOf(request: TransportRequest, reply: RcpReply): rcp.Configuration {
  const configuration: rcp.Configuration = {
    transfer: { autoRedirect: false, timeout: { connectMs: NO_LIMIT, transferMs: NO_LIMIT } },
    tracing: {
      httpEventsHandler: {
        onUploadProgress: (_total: number, sent: number): void => reply.noteSent(sent),
        onHeaderReceive: (headers: rcp.ResponseHeaders): void => reply.noteHeaders(headers),
        onDataReceive: (data: ArrayBuffer): void => reply.noteData(data)
      }
    }
  };
  const given = request.options as rcp.Configuration | undefined;
  if (given?.security !== undefined) {
    configuration.security = given.security;
  }
  if (given?.proxy !== undefined) {
    configuration.proxy = given.proxy;
  }
  if (given?.dns !== undefined) {
    configuration.dns = given.dns;
  }
  return configuration;
}

function failureOf(error: BusinessError<string>, request: TransportRequest, reply: RcpReply): HttpFailure {
  const code = reply.isTooLarge ? NETWORK_KIT_CODES + 63 : networkKitCode(error.code);
  return NetworkKitTransport.failureOf(code, error.data ?? error.message, request, reply.isUnderWay);
}

/** The code that @kit.NetworkKit has for the same fault. One that it lacks stays as it is. */
function networkKitCode(code: number): number {
  const own = code - RCP_CODES;
  if (own === CLEARTEXT_REFUSED) {
    return NETWORK_KIT_CODES + 997;
  }
  if (own === BAD_PARAMETER) {
    return BAD_PARAMETER;
  }
  return own > 0 && own <= 100 ? NETWORK_KIT_CODES + own : code;
}
