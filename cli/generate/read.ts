// Reads a JSON or YAML file as people save it.
import { readFileSync } from 'node:fs';
import { decode } from '../../hydrant/src/main/ets/core/json/decode';
import { parseJson } from '../../hydrant/src/main/ets/core/json/index';
import { parseYaml } from './yaml';

const FETCH_TIMEOUT = 15000;

export interface Parsed {
  value: unknown;
  isJson: boolean;
}

function parseBytes(bytes: Uint8Array, charset: string | undefined): Parsed {
  let text: string;
  try {
    text = decode(bytes, charset).replace(/^\ufeff+/, '');
  } catch (error) {
    throw new Error((error as Error).message.replace('name their charset', 'name their charset with --charset'));
  }
  // Copied from a manual or a chat, it may still stand in its Markdown fence.
  text = /^\s*```\w*(\r?\n[^]*)```\s*$/.exec(text)?.[1] ?? text;
  const start = text.trimStart();
  if (start === '') throw new Error('The file is empty');
  if (start.startsWith('<')) {
    throw new Error('This is a web page. Save the JSON that the page shows, often at /v3/api-docs or /v2/api-docs');
  }
  if (/^([[{]|\/[/*])/.test(start)) return { value: parseJson(text), isJson: true };
  return { value: parseYaml(text), isJson: false };
}

export function readFile(path: string, charset: string | undefined): Parsed {
  try {
    return parseBytes(readFileSync(path), charset);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'There is no such file' : code === 'EISDIR' ? 'This is a folder' : message;
    throw new Error(`${path}: ${reason}`);
  }
}

export async function readUrl(url: URL, charset: string | undefined): Promise<Parsed> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT) });
  if (!response.ok) throw new Error(`The server answered ${response.status}`);
  return parseBytes(new Uint8Array(await response.arrayBuffer()), charset);
}
