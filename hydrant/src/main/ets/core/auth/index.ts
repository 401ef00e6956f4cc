export { BasicAuthClient } from './BasicAuthClient';
export { CookieAuthClient } from './CookieAuthClient';
export { DelegateBearerAuthClient } from './DelegateBearerAuthClient';
export type { TokenHeader } from './tokenHeaders';
export { OAuthClient } from './OAuthClient';
export type { OAuthClientOptions } from './OAuthClient';
