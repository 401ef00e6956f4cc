import { ApiError } from '../core/index';
import { LiveForm } from '../core/forms/LiveForm';
import { LiveMutation } from '../core/forms/LiveMutation';

/** A draft with its errors, for a V2 page. Hold it in `@Local`. */
@ObservedV2
export class ModelFormV2<T extends object> extends LiveForm<T> {
  @Trace protected revision: number = 0;
}

/** A call that is made at once and never queued, for a V2 page. Hold it in `@Local`. */
@ObservedV2
export class MutationV2<T = void> extends LiveMutation<T> {
  @Trace pending: boolean = false;
  @Trace error: ApiError | undefined = undefined;
  @Trace data: T | undefined = undefined;
}
