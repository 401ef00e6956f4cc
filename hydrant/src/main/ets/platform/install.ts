import { util } from '@kit.ArkTS';
import { installTransport } from '../core/http/defaultTransport';
import { installPlatform } from '../core/platform';
import { kitFiles } from './kitFiles';
import { NetworkKitTransport } from './NetworkKitTransport';
import { decodeUtf8, encodeUtf8 } from './plainUtf8';
import { watchApp } from './watchApp';

let installed = false;

/** @throws A RangeError for a charset that the kit does not know. */
function decodeText(bytes: Uint8Array, charset: string): string {
  if (bytes.length === 0) return '';
  // The default keeps a byte-order mark. ignoreBOM would drop it: the opposite of what it does on the web.
  const text: string | undefined = util.TextDecoder.create(charset).decodeToString(bytes);
  // The kit does not throw for a charset that it does not know.
  if (text === undefined) throw new RangeError(`The charset "${charset}" is not supported`);
  return text;
}

/** @throws In the previewer, which has no working `util`. */
function encodeText(text: string): Uint8Array {
  // encodeInto('') returns undefined.
  return text === '' ? new Uint8Array(0) : new util.TextEncoder().encodeInto(text);
}

function hasCodecs(): boolean {
  try {
    return decodeText(encodeText('é'), 'utf-8') === 'é';
  } catch {
    return false;
  }
}

/** Gives the core the device's network, files, text codecs and signals. Only the first call does anything. */
export function installKits(): void {
  if (installed) return;
  installed = true;
  const native = hasCodecs();
  installPlatform({
    decodeText: native ? decodeText : decodeUtf8,
    encodeText: native ? encodeText : encodeUtf8,
    files: () => kitFiles,
    watchApp,
  });
  installTransport(new NetworkKitTransport());
}
