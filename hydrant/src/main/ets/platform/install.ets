import { util } from '@kit.ArkTS';
import { installPlatform, Platform } from '../core/platform';
import { NetworkKitTransport } from './NetworkKitTransport';

function decodeText(bytes: Uint8Array, charset: string): string {
  // The default keeps a byte-order mark. ignoreBOM would drop it: the opposite of what it does on the web.
  return bytes.length === 0 ? '' : util.TextDecoder.create(charset).decodeToString(bytes);
}

function encodeText(text: string): Uint8Array {
  // encodeInto('') returns undefined.
  return text === '' ? new Uint8Array(0) : new util.TextEncoder().encodeInto(text);
}

/** Gives the core the device's network and text codecs. */
export function installKits(): void {
  const services: Platform = { decodeText: decodeText, encodeText: encodeText, transport: new NetworkKitTransport() };
  installPlatform(services);
}
