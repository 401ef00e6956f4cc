import type { ApiError, ApiResponse, ApiResult } from '../http/index';
import { handOver } from '../model/internal';
import { runCall } from './calls';

/** The state of a direct call. The classes in `state/` declare the fields again, with V1's or V2's decorators. */
export abstract class LiveMutation<T> {
  pending: boolean = false;
  /** Why the last call failed. */
  error: ApiError | undefined = undefined;
  /** The value of the last call, if it succeeded. */
  data: T | undefined = undefined;

  /**
   * Makes the call now; it is never queued. Resolves to whether it succeeded, and never rejects. While one is pending,
   * another does nothing and resolves to false.
   *
   * @param call Gives the result of a client's call, or any value. What it throws becomes `error`.
   */
  async run(call: () => Promise<T | ApiResult<T> | ApiResponse>): Promise<boolean> {
    if (this.pending) return false;
    this.pending = true;
    this.reset();
    const { value, error } = await runCall(call);
    handOver(this, value, () => (this.data = value as T | undefined));
    this.error = error;
    this.pending = false;
    return error === undefined;
  }

  /** Forgets `error` and `data`. A call that is pending goes on. */
  reset(): void {
    this.error = undefined;
    this.data = undefined;
  }
}
