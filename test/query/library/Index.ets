// The library without its components, so that loading it needs a state runtime and no view layer.
import { installKits } from '../../../hydrant/src/main/ets/platform/install';

installKits();

export * from '../../../hydrant/src/main/ets/core/index';
export * from '../../../hydrant/src/main/ets/state/index';
