import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { generate, type Generated, type GenerateOptions } from '../../cli/generate/generate';
import { writeFiles } from '../../cli/generate/write';
import { check } from '../../host/check/check';
import { loadEts } from '../../host/compile/load';
import { ROOT } from '../../host/paths';
import { readProject } from '../../host/project/project';

export const scratch = mkdtempSync(join(tmpdir(), 'hydrant-generate-'));
after(() => rmSync(scratch, { recursive: true }));

let count = 0;

/** Saves JSON, text or bytes as a file. */
export function save(content: unknown, name = `input${count++}.json`) {
  const file = join(scratch, name);
  writeFileSync(file, typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content));
  return file;
}

export const generateFrom = (content: unknown, options?: GenerateOptions) => generate([save(content)], options);

export const json = (schema: unknown, more = {}) => ({ content: { 'application/json': { schema, ...more } } });
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties: object, required: string[] = []) => ({ type: 'object', properties, required });
export const get = (schema: unknown, more = {}) => ({ get: { responses: { 200: json(schema) }, ...more } });
export const openapi = (paths: object, schemas: object = {}) =>
  ({ openapi: '3.1.0', info: {}, servers: [{ url: 'https://api.example' }], paths, components: { schemas } });

/** Writes each output to a folder, and loads them all with one copy of the library. */
export async function build(outputs: Generated[]) {
  const folders = outputs.map(({ files }) => {
    const folder = join(scratch, `out${count++}`);
    writeFiles(folder, files);
    return folder;
  });
  const lines = folders.map((folder, index) => `export * as api${index} from ${JSON.stringify(`./${folder.slice(scratch.length + 1)}/index`)};`);
  const library = await loadEts(save(`export * from 'hydrant';\n${lines.join('\n')}`, `all${count++}.ets`));
  return {
    library,
    apis: folders.map((_, index) => library[`api${index}`]),
    /** What the check says of them. The helpers are the same in all, so one copy is enough. */
    problems() {
      const files = outputs.flatMap(({ files }, index) => [...files.keys()]
        .filter((name) => name.endsWith('.ets') && (name !== 'helpers.ets' || index === 0)).map((name) => join(folders[index], name)));
      return check(readProject(ROOT), files).map(({ file, line, message }) => `${file}:${line}: ${message}`);
    },
  };
}

export interface Seen {
  method: string;
  url: string;
  headers: Record<string, string>;
  body: string;
}

/** A client with the generated options, whose server is a function that gives JSON, text or a Response. */
export function connect(library: any, api: any, answer: (request: Seen) => unknown) {
  const seen: Seen[] = [];
  const transport = {
    async send({ method, url, headers, body }: any) {
      seen.push({ method, url: url.replace('https://api.example', ''), headers, body: Buffer.from(body ?? []).toString() });
      const reply = answer(seen.at(-1)!);
      if (reply instanceof Response) {
        const bytes = new Uint8Array(await reply.arrayBuffer());
        return { status: reply.status, headers: Object.fromEntries(reply.headers), body: bytes };
      }
      const text = typeof reply === 'string' ? reply : library.toJson(reply);
      return { status: 200, headers: { 'content-type': 'application/json' }, body: new TextEncoder().encode(text) };
    },
  };
  const client = new library.HttpClient('https://api.example', { ...api.clientOptions(), transport });
  return { client, seen, account: () => new library.Account(client, 'guest') };
}

/** Starts a query, and stops it once it has an answer. */
export async function shown(query: any) {
  query.start();
  await query.refetch();
  query.stop();
  return query;
}
