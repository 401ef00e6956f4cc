// What the reader of a page such as "Getting started" is told to save and to run.
import { readFileSync } from 'node:fs';

export function stepsOf(page: string) {
  const text = readFileSync(page, 'utf8');
  const files = [...text.matchAll(/^```ts\n(\/\/ (entry\/\S+)\n[^]*?)^```/gm)].map(([, code, path]) => [path, code]);
  return {
    database: JSON.parse(/^```json\n([^]*?)^```/m.exec(text)?.[1] ?? 'null'),
    /** The arguments of the first `hydrant generate`. */
    generate: /^hydrant (generate .*)/m.exec(text)![1].split(' '),
    files: Object.fromEntries(files) as Record<string, string>,
  };
}
