import { join } from 'node:path';
import { bundleApp, factoryOf } from '../../host/compile/bundle';
import { linkApp } from '../../host/compile/link';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';

let bundling: ReturnType<typeof bundleApp> | undefined;

/** The library, compiled as for a device. `alter` may change its code first. */
export async function loadLibrary(alter = (code: string) => code, kits: Record<string, object> = {}) {
  bundling ??= bundleApp(readProject(ROOT), `export * from ${JSON.stringify(join(__dirname, 'app.ets'))};`);
  const bundle = await bundling;
  // Naming each closure as it is made takes a twentieth of the time, and only stack traces need it.
  const code = alter(bundle.code.replace(/var __name = .*/, 'var __name = (target) => target;'));
  const lib = linkApp<any>(factoryOf({ ...bundle, code }), (name) => kits[name] ?? {});
  lib.installPlatform({
    decodeText: (bytes: Uint8Array) => Buffer.from(bytes).toString(),
    encodeText: (text: string) => new Uint8Array(Buffer.from(text)),
  });
  return lib;
}
