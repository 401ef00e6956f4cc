export { BasicAuthClient } from './BasicAuthClient';
export { DelegateBearerAuthClient } from './DelegateBearerAuthClient';
export type { IAuthClient } from './IAuthClient';
export { OAuthClient } from './OAuthClient';
export type { OAuthClientOptions } from './OAuthClient';
