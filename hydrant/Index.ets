import { installKits } from './src/main/ets/platform/install';

installKits();

export * from './src/main/ets/core/index';
export * from './src/main/ets/components/index';
export * from './src/main/ets/state/index';
