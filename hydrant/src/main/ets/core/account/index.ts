export { Account } from './Account';
export { Collection } from './Collection';
export type { AccountOptions, Signals } from './options';
export type { AccountSource } from './CurrentAccount';
