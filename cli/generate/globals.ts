// The names that generated code must not hide. They come from the pinned declarations, so every machine agrees.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isInstalled, packageFolder, ROOT } from '../../host/paths';

const LANGUAGE = (
  'AggregateError Array ArrayBuffer Atomics BigInt Boolean DataView Date ESObject Error Extract Float32Array ' +
  'Float64Array Function Infinity Int16Array Int32Array Int8Array Intl Iterable Iterator JSON Map Math NaN Number ' +
  'Object Omit Parameters Partial Pick Promise Proxy RangeError Readonly Record Reflect RegExp Required Set String ' +
  'Symbol TypeError Uint16Array Uint32Array Uint8Array WeakMap WeakRef WeakSet clearInterval clearTimeout console ' +
  'decodeURIComponent globalThis isFinite isNaN parseFloat parseInt require setInterval setTimeout'
).split(' ');

/** What the UI compiler puts into the code, and what later SDKs have added. */
const PLATFORM = (
  'AppStorage ArcAlphabetIndexer ArcList ArcListItem ArcScrollBar ArcSwiper Consumer Env Environment LazyVGridLayout ' +
  'LocalStorage ObservedObject PersistentStorage Repeat ReusableV2 ToolBarItem ViewPU ViewV2 ViewStackProcessor'
).split(' ');

/** The build saves the declared names here, for an install without the declarations. */
export const SAVED_NAMES = 'dist/declared-names.json';

let names: string[] | undefined;

export function globalNames(): string[] {
  return (names ??= [...LANGUAGE, ...PLATFORM, ...declaredNames()]);
}

export function declaredNames(): string[] {
  if (!isInstalled('@arkts/declarations')) return JSON.parse(readFileSync(join(ROOT, SAVED_NAMES), 'utf8'));
  const folder = join(packageFolder('@arkts/declarations'), 'dist/component');
  const declarations = readdirSync(folder)
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('\n');
  const declared =
    /^(?:declare )?(?:abstract |const (?=enum))?(?:const|function|class|enum|interface|type|namespace) ([\w$]+)/gm;
  return [...declarations.matchAll(declared)].map(([, name]) => name);
}
