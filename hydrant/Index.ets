import { installKits } from './src/main/ets/platform/install';

installKits();

export * from './src/main/ets/core/index';
