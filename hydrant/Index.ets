export * from './src/main/ets/core/index';
export * from './src/main/ets/components/index';
export * from './src/main/ets/state/index';
// By way of the second entry, so that every build of the HAR holds that file.
export { NetworkKitTransport } from './core';
// These take the place of the core's own.
export {
  BasicAuthClient, builtInTransport, HttpClient, Multipart, OAuthClient, parseJson, request
} from './src/main/ets/platform/withKits';
