import { strictKit, UnsupportedError } from './strict';

interface Decoder {
  readonly encoding: string;
  decodeToString(input: Uint8Array, options?: { stream?: boolean }): string;
}

function createDecoder(encoding = 'utf-8', options: { fatal?: boolean; ignoreBOM?: boolean } = {}): Decoder {
  // On the device ignoreBOM drops the mark; on the web it keeps it.
  const decoder = new TextDecoder(encoding, { fatal: options.fatal, ignoreBOM: !options.ignoreBOM });
  return strictKit<Decoder>('util.TextDecoder', {
    encoding: decoder.encoding,
    decodeToString: (input, how) => decoder.decode(input, how),
  });
}

class Encoder {
  readonly encoding = 'utf-8';

  constructor(encoding = 'utf-8') {
    if (encoding.toLowerCase() !== 'utf-8') throw new UnsupportedError(`util.TextEncoder for ${encoding}`);
    return strictKit('util.TextEncoder', this);
  }

  static create(encoding?: string): Encoder {
    return new Encoder(encoding);
  }

  /** As on the device, empty text gives `undefined`. */
  encodeInto(input = ''): Uint8Array | undefined {
    return input === '' ? undefined : new TextEncoder().encode(input);
  }
}

export const util = strictKit('util', {
  TextDecoder: strictKit('util.TextDecoder', { create: createDecoder }),
  TextEncoder: Encoder,
  generateRandomUUID: (): string => crypto.randomUUID(),
});
