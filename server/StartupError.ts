/** The server cannot start, for a reason that its operator can mend. The message is meant to be shown as it is. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}
