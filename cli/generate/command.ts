// `hydrant generate FILE --out DIR`
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Literal } from '../../generator/src/main/ets/index';
import { generate } from './generate';
import { writeFiles } from './write';

const USAGE = `hydrant generate FILE... --out DIR

Writes ArkTS models, calls and queries from one API description (Swagger 2, OpenAPI 3.0 or 3.1, as JSON or YAML, or
YApi's JSON export), or from saved JSON replies.

  --out DIR            The folder to write, such as entry/src/main/ets/api
  --v1                 @Observed classes (default: @ObservedV2)
  --tag NAME           Only the operations with this tag. Can be repeated
  --path START         Only the operations at or below this path. Can be repeated
  --success CODES      The result codes that mean success, such as 200 or 0,200
  --sign-in CODES      The result codes that mean "sign in again". Write a negative one as --sign-in=-1001
  --ignore-codes       The replies' "code" is no result code
  --date-format TEXT   How the server writes a date-time, such as "yyyy-MM-dd HH:mm:ss" (default: ISO 8601).
                       For times in a fixed zone, add it or give it alone: "yyyy-MM-dd HH:mm:ss GMT+8", or UTC
  --id CLASS=KEY       The key that tells a class's rows apart, such as Order=orderNo, or Order= for none. Can be repeated
  --url URL            Where a saved reply came from, such as "POST https://example.com/users/page?page=1". One for each
  --charset NAME       The files' charset, such as gbk, if it is no form of Unicode
  --remote-refs        Follow $ref to http and https addresses
  --help               Show this text`;

const NOTES_SHOWN = 10;

/** A code such as `00000` stays text. */
function codesOf(lists: string[] | undefined): Literal[] {
  return (lists ?? [])
    .flatMap((list) => list.split(/[,，]/))
    .map((code) => code.trim())
    .filter((code) => code !== '')
    .map((code) => (/^-?\d+$/.test(code) && String(Number(code)) === code ? Number(code) : code));
}

/** One line for the notes that differ only in their place. */
function summaryOf(notes: string[]): string[] {
  const alike = new Map<string, string[]>();
  for (const note of notes) {
    const text = note.slice(note.indexOf(': '));
    if (!alike.has(text)) alike.set(text, []);
    alike.get(text)!.push(note);
  }
  return [...alike.values()].map(([first, ...rest]) => first + (rest.length > 0 ? ` (and ${rest.length} more)` : ''));
}

export async function generateCommand(args: string[]): Promise<number> {
  const [text, texts, flag] = [{ type: 'string' }, { type: 'string', multiple: true }, { type: 'boolean' }] as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: text,
      v1: flag,
      tag: texts,
      path: texts,
      success: texts,
      'sign-in': texts,
      'ignore-codes': flag,
      'date-format': text,
      id: texts,
      url: texts,
      charset: text,
      'remote-refs': flag,
      help: { ...flag, short: 'h' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const { out } = values;
  if (positionals.length === 0 || !out?.trim()) throw new Error(`Give a file and --out.\n\n${USAGE}`);
  const address = positionals.find((each) => /^https?:\/\//i.test(each));
  if (address !== undefined) throw new Error(`Save ${address} as a file first, and give that file`);

  const { files, operations, classes, convention, notes } = await generate(positionals, {
    v1: values.v1,
    tags: values.tag,
    paths: values.path,
    urls: values.url,
    charset: values.charset,
    dateFormat: values['date-format'],
    ids: values.id,
    success: codesOf(values.success),
    signIn: codesOf(values['sign-in']),
    ignoreCodes: values['ignore-codes'],
    remoteRefs: values['remote-refs'],
  });
  const removed = writeFiles(out, files);
  console.log(`Wrote ${files.size} files to ${out}. Operations: ${operations.length}. Classes: ${classes}.`);
  if (convention.codeField !== undefined) {
    console.log(
      `A reply is a success when its ${JSON.stringify(convention.codeField)} is ${convention.success.join(' or ')}.`,
    );
  }
  if (removed.length > 0) console.log(`Removed what an earlier run wrote: ${removed.join(', ')}`);
  if (notes.length > 0) {
    console.log(`\nLeft out or loosened (${notes.length}), all in ${join(out, 'notes.txt')}:`);
    summaryOf(notes).slice(0, NOTES_SHOWN).forEach((note) => console.log(`  ${note}`));
  }
  return 0;
}
