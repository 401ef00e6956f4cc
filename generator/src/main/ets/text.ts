// Puts other people's text into code, where it stays text.
import type { Literal } from './api';

export const LINE_WIDTH = 120;

// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;
const SURROGATES = /[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g;

/** Whatever is invisible, or could be changed on the way through an editor, is escaped. */
function escape(text: string): string {
  return text
    .replace(/\\/g, '\\\\')
    .replace(/[^ -~\u00c0-\u017f\u4e00-\u9fa5]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quote(text: string): string {
  return `'${escape(text).replace(/'/g, "\\'")}'`;
}

/** For the inside of a template literal. */
export function inTemplate(text: string): string {
  return escape(text).replace(/[`$]/g, '\\$&');
}

export function literal(value: Literal): string {
  return typeof value === 'string' ? quote(value) : String(value);
}

/** The text without what a terminal or an editor would act on instead of showing. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, ' ').replace(SURROGATES, (units) => (units.length === 2 ? units : '\ufffd'));
}

function wrap(line: string, width: number): string[] {
  const lines: string[] = [];
  let current = '';
  for (const word of line.split(' ')) {
    if (current.trim() !== '' && current.length + word.length > width) {
      lines.push(current);
      current = '';
    }
    current += `${word} `;
  }
  return lines.concat(current).map((each) => each.trimEnd());
}

/** A doc comment and its line break, or nothing. Only `tags` can speak to the compiler. */
export function comment(text: string | undefined, indent: string = '', tags: string[] = []): string {
  const safe = visible((text ?? '').replace(/\r\n?/g, '\n'))
    .trim()
    .replace(/\n\s*\n/g, '\n\n')
    .replace(/\*\//g, '*\\/')
    .replace(/(^|\W)@(?=\w)/g, '$1\\@');
  const lines: string[] = [];
  if (safe !== '') safe.split('\n').forEach((line) => lines.push(...wrap(line, LINE_WIDTH - indent.length - 7)));
  lines.push(...tags);
  if (lines.length < 2) return lines.map((line) => `${indent}/** ${line} */\n`).join('');
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`;
}

/** `open`, the items and `close` on one line if they fit, and otherwise with an item on each line. */
export function enclose(open: string, items: string[], close: string, indent: string = ''): string {
  const gap = open.endsWith('{') && items.length > 0 ? ' ' : '';
  const line = `${indent}${open}${gap}${items.join(', ')}${gap}${close}`;
  if (items.length === 0 || (line.length <= LINE_WIDTH && !line.includes('\n'))) return line;
  return `${indent}${open}\n${items.map((item) => `${indent}  ${item}`).join(',\n')}\n${indent}${close}`;
}

/** Puts as many of the words on each line as fit. */
export function fillLines(words: string[], indent: string): string {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines.join('\n');
}

/** As `enclose`, for many short items, which share lines. */
export function flow(open: string, items: string[], close: string): string {
  const line = enclose(open, items, close);
  if (!line.includes('\n')) return line;
  const words = items.map((item, index) => (index < items.length - 1 ? `${item},` : item));
  return `${open}\n${fillLines(words, '  ')}\n${close}`;
}
