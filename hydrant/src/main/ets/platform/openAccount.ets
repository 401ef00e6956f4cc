import { common } from '@kit.AbilityKit';
import { util } from '@kit.ArkTS';
import { Account, AccountOptions, HttpClient } from '../core/index';
import { DeviceSignals } from './DeviceSignals';
import { FileStorage } from './FileStorage';

/**
 * An account that keeps its data in the app's files, and follows the foreground and the network.
 *
 * @param user A lasting name for the user, such as an id. With the base URL, it selects the stored data.
 */
export function openAccount(context: common.Context, client: HttpClient, user: string, options?: AccountOptions): Account {
  return new Account(client, user, {
    storage: options?.storage ?? new FileStorage(context.filesDir),
    signals: options?.signals ?? new DeviceSignals(context),
    makeId: options?.makeId ?? ((): string => util.generateRandomUUID()),
    versionKey: options?.versionKey,
    etagOf: options?.etagOf,
    retryDelay: options?.retryDelay,
    maxStoredBytes: options?.maxStoredBytes
  });
}
