import { ApiError } from '../core/index';
import { LiveForm } from '../core/forms/LiveForm';
import { LiveMutation } from '../core/forms/LiveMutation';

/** A draft with its errors, for a V1 page. Hold it in `@State`. It has no @Track, which would forbid its getters. */
@Observed
export class ModelForm<T extends object> extends LiveForm<T> {
}

/** A call that is made at once and never queued, for a V1 page. Hold it in `@State`. */
@Observed
export class Mutation<T = void> extends LiveMutation<T> {
  @Track pending: boolean = false;
  @Track error: ApiError | undefined = undefined;
  @Track data: T | undefined = undefined;
}
