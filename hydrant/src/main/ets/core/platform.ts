import type { Transport } from './http/Transport';

/** What the core needs from its surroundings. `Index.ets` fills it from the kits; Node and browsers need no setup. */
export interface Platform {
  /** Throws for a charset that it does not know. Keeps a byte-order mark; malformed bytes become U+FFFD. */
  decodeText(bytes: Uint8Array, charset: string): string;
  /** UTF-8. */
  encodeText(text: string): Uint8Array;
  /** Without one, requests go through `fetch`. */
  transport?: Transport;
}

interface Decoder {
  decode(bytes: Uint8Array): string;
}

// Declared here because the SDK declares neither. They are touched only where no platform was installed.
declare const TextDecoder: new (charset: string, options: { ignoreBOM: boolean }) => Decoder;
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export const platform: Platform = {
  decodeText: (bytes, charset) => new TextDecoder(charset, { ignoreBOM: true }).decode(bytes),
  encodeText: (text) => new TextEncoder().encode(text),
};

export function installPlatform(services: Platform): void {
  Object.assign(platform, services);
}
