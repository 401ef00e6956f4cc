// Parsing is most of the cost of a build, and most files are the same from one build, or one test, to the next.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'ohos-typescript';
import { CACHE, ROOT } from '../paths';
import { lowerEts } from './lower';

const FOLDER = join(CACHE, 'lowered');
const COMPILER_FILES = ['compile/cache.ts', 'compile/lower.ts', 'compile/syntax.ts', 'project/sdk.ts'];

interface Lowered {
  /** Of the source and the compiler. */
  hash: string;
  code: string;
  mappings: string;
}

function hashOf(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

const compiler = hashOf(ts.version, ...COMPILER_FILES.map((file) => readFileSync(join(ROOT, 'host', file), 'utf8')));

function read(file: string): Lowered | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch (missing) {
    return undefined;
  }
}

function write(file: string, lowered: Lowered): void {
  try {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(lowered));
    renameSync(`${file}.${process.pid}`, file);
  } catch (readOnly) {
    // The next build is only slower.
  }
}

/** An .ets file as TypeScript, with its source map. */
export function loweredSource(path: string): string {
  const text = readFileSync(path, 'utf8');
  const hash = hashOf(compiler, text);
  // By its last two names, so that an edit replaces the entry, and a copy of a module shares it.
  const file = join(FOLDER, `${hashOf(...path.split(/[\\/]/).slice(-2))}.json`);
  let lowered = read(file);
  if (lowered?.hash !== hash) {
    const code = lowerEts(path, text);
    lowered = { hash, code: code.toString(), mappings: code.generateMap({ hires: 'boundary' }).mappings };
    write(file, lowered);
  }
  const map = JSON.stringify({ version: 3, sources: [path], sourcesContent: [text], mappings: lowered.mappings });
  return `${lowered.code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
}
