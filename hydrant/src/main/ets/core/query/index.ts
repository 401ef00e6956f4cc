export type { AccountStorage, StoredFile } from '../storage/AccountStorage';
export { MemoryStorage } from '../storage/MemoryStorage';
export type { SetAsideFile } from '../storage/Shelf';
export { Account } from './Account';
export { classOf } from './classOf';
export type { AccountOptions, ListOptions, QueryOptions, Signals } from './options';
export type { QueryStatus } from './Watch';
