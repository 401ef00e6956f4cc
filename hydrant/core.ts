// `hydrant/core`: the client and the models, without queries, edits or components. It loads no file with a state
// decorator, so a Worker or a taskpool task can import it.
// A file, and not a folder: a bytecode HAR is asked for exactly the path that the import names.
export * from './src/main/ets/core/json/index';
export * from './src/main/ets/core/model/index';
export * from './src/main/ets/core/rules/index';
export * from './src/main/ets/core/http/index';
export * from './src/main/ets/core/auth/index';
export { setLanguage } from './src/main/ets/core/language';
export { NetworkKitTransport } from './src/main/ets/platform/NetworkKitTransport';
// These take the place of the core's own.
export {
  BasicAuthClient, builtInTransport, HttpClient, Multipart, OAuthClient, parseJson, request,
} from './src/main/ets/platform/withKits';
