// Whether a write that failed may have arrived, and whether it may be sent again.
import { type ApiError, ApiErrorKind, Verdict } from '../../http/index';
import { isRefusedWith } from '../../records/failures';
import type { Edit, Hold } from '../Edit';
import { detailsOf } from '../requests/replies';

/** A harmful write is sent once, and repeated once. */
export const MAX_ARRIVALS = 2;

export function mayHaveArrived(edit: Edit, error: ApiError): boolean {
  if (!error.mayHaveArrived) return false;
  // Doubt costs a harmless write nothing.
  if (!edit.harmful) return true;
  // The API, or a proxy before it, has turned the request away.
  if (error.status === 503 || (error.status >= 400 && error.status < 500)) return false;
  const isBusyCode = error.status > 0 && error.status < 300 && error.verdict !== Verdict.NotFromApi;
  return !isBusyCode;
}

export function mayPass(error: ApiError | undefined): boolean {
  return error !== undefined && error.verdict !== Verdict.Refused && error.kind !== ApiErrorKind.Redirected;
}

/** This is how a server with idempotency keys says that the first try is still running. */
export function isStillRunning(edit: Edit, error: ApiError): boolean {
  return edit.arrivals > 1 && isRefusedWith(error, 409) && error.retryAfter !== undefined;
}

export function holdFor(edit: Edit, error: ApiError, reason: string = error.reason): Hold {
  // A hook that throws does not undo what the server did, and a repeat may be refused because the first try worked.
  const isPlainRefusal = error.verdict === Verdict.Refused && error.kind !== ApiErrorKind.Handler;
  const isRefusedRepeat = edit.arrivals > 1 && (edit.harmful || isStillRunning(edit, error));
  const uncertain = edit.arrivals > 0 && (!isPlainRefusal || isRefusedRepeat);
  const mayBeReplay = uncertain && isPlainRefusal && !isRefusedWith(error, 409);
  const details = detailsOf(edit.backend, error);
  return { kind: 'refused', status: error.status, reason, details, uncertain, mayBeReplay };
}
