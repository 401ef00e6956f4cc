// What a form and a mutation make of a function of the app's.
import { failureOf } from '../http/ApiResponse';
import { messageOf } from '../http/faults';
import { ApiError, ApiErrorKind, ApiResponse, type ApiResult } from '../http/index';
import { ValidationError } from '../model/index';

export interface Ending {
  value?: unknown;
  error?: ApiError;
}

/** A page that is not the API's, or `{"success": false}`, must not pass for a payment that went through. */
function endingOf(response: ApiResponse): Ending {
  const error = response.error ?? (response.replaced ? undefined : failureOf(response));
  return error ? { error } : { value: (response as ApiResult<unknown>).value };
}

/** So that a page has one kind of error to show. */
function asApiError(thrown: unknown): ApiError {
  if (thrown instanceof ApiError) return thrown;
  const details = thrown instanceof ValidationError ? thrown.details : undefined;
  const kind = details ? ApiErrorKind.Validation : ApiErrorKind.Handler;
  const reason = messageOf(thrown);
  return Object.assign(new ApiError({ kind, method: '', url: '', reason, details }), { message: reason });
}

/** Never rejects. The function may give a call's result or any value, and may throw. */
export async function runCall(call: () => unknown): Promise<Ending> {
  try {
    const answer = await call();
    return answer instanceof ApiResponse ? endingOf(answer) : { value: answer };
  } catch (thrown) {
    return { error: asApiError(thrown) };
  }
}
