export interface OpenFile {
  /** Gives the count of bytes written. One write at a time. */
  write(bytes: Uint8Array): number | Promise<number>;
  /** Makes what was written outlast a power cut. */
  flush(): void | Promise<void>;
  close(): void;
}

/** Enough of a file system to write a download. Each method throws when it fails. */
export interface FileAccess {
  /** Opens an empty file. */
  create(path: string): OpenFile;
  rename(from: string, to: string): void;
  remove(path: string): void;
}

/** What the core needs from its surroundings. On a device the kits fill it; Node and browsers need no setup. */
export interface Platform {
  /** Throws for a charset that it does not know. Keeps a byte-order mark; malformed bytes become U+FFFD. */
  decodeText(bytes: Uint8Array, charset: string): string;
  /** UTF-8. */
  encodeText(text: string): Uint8Array;
  /** `undefined` in a browser. */
  files(): FileAccess | undefined;
  /** Reports the app's moves and the network's, until the function that it returns is called. Only a device does. */
  watchApp(onForeground: (inForeground: boolean) => void, onNetwork: (available: boolean) => void): () => void;
}

interface Decoder {
  decode(bytes: Uint8Array): string;
}

interface NodeFiles {
  openSync(path: string, flags: string): number;
  writeSync(descriptor: number, bytes: Uint8Array): number;
  fsyncSync(descriptor: number): void;
  closeSync(descriptor: number): void;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
}

// Declared here because the SDK declares none of them. They are touched only where no platform was installed.
declare const TextDecoder: new (charset: string, options: { ignoreBOM: boolean }) => Decoder;
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const process: { getBuiltinModule?(name: string): NodeFiles } | undefined;

/** From Node 20.16. An import would stop the core from loading anywhere else. */
function nodeFiles(): FileAccess | undefined {
  const fs = typeof process === 'undefined' ? undefined : process.getBuiltinModule?.('fs');
  return fs && {
    create(path) {
      const descriptor = fs.openSync(path, 'w');
      return {
        write: (bytes) => fs.writeSync(descriptor, bytes),
        flush: () => fs.fsyncSync(descriptor),
        close: () => fs.closeSync(descriptor),
      };
    },
    rename: fs.renameSync,
    remove: fs.unlinkSync,
  };
}

export const platform: Platform = {
  decodeText: (bytes, charset) => new TextDecoder(charset, { ignoreBOM: true }).decode(bytes),
  encodeText: (text) => new TextEncoder().encode(text),
  files: nodeFiles,
  watchApp: () => () => undefined,
};

export function installPlatform(services: Partial<Platform>): void {
  Object.assign(platform, services);
}
