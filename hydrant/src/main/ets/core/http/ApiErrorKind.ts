/** Why a call failed. */
export enum ApiErrorKind {
  /** A status that does not count as success, a failing result code, or `{"success": false}`. */
  Status = 'status',
  /** No whole reply came: the server is unreachable, or the connection broke. */
  Network = 'network',
  /** `timeout` or `deadline` passed. */
  Timeout = 'timeout',
  Cancelled = 'cancelled',
  /** The reply, or one event of a stream, is larger than `maxResponseBytes`. */
  TooLarge = 'tooLarge',
  /** The reply is not JSON. */
  BadJson = 'badJson',
  /** The reply is JSON that does not fit the model. */
  Validation = 'validation',
  /** The auth client could not get or renew credentials. */
  Auth = 'auth',
  /** Nothing was sent: the URL, a header, the body or an option is bad, or `beforeSend` refused. */
  Request = 'request',
  /** The transport cannot send this method, as with PATCH before API 23. */
  Unsupported = 'unsupported',
  /** One of your handlers or inbound processors threw. */
  Handler = 'handler',
  /** The server's pages go round in a loop, repeat their rows, or run past `maxPages`. */
  Paging = 'paging',
  /** A redirect took the body or the method from a write, or may have. */
  Redirected = 'redirected',
  /** A download could not be written. */
  File = 'file',
}
