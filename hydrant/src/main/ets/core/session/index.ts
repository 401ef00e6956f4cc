export type { SessionStatus, SessionStorage, UserSessionOptions } from './options';
