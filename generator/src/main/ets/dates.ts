// Tells from a server's dates how it wants them back.
import type { Type } from './api';

// A date alone stays text: as a Date it is midnight UTC, which shows as the day before in the Americas.
const DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)([T ])([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/;

/** `''` for ISO 8601 with a zone, and nothing for what is no date, such as 30 February. */
function patternOf(text: string): string | undefined {
  const parts = DATE_TIME.exec(text);
  if (parts === null) return undefined;
  const [year, month, day] = parts.slice(1, 4).map((digits) => parseInt(digits, 10));
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCFullYear() !== year || date.getUTCMonth() !== month - 1) return undefined;
  if (parts[8] !== undefined) return '';
  // Written back in UTC, a time without a zone would be taken for a local one, hours away.
  return `yyyy-MM-dd${parts[4] === 'T' ? "'T'" : ' '}HH:mm${parts[6] ? ':ss' : ''}${parts[7] ? '.SSS' : ''}`;
}

/** A date, if all the texts are dates. */
export function dateType(texts: string[]): Type | undefined {
  const patterns = Array.from(new Set(texts.map(patternOf)));
  if (patterns.includes(undefined)) return undefined;
  // Java leaves out seconds and fractions that are zero, so the longest form stands for the others.
  const longest = (patterns as string[]).sort((a, b) => b.length - a.length)[0];
  const agree = (patterns as string[]).every((pattern) => pattern !== '' && longest.startsWith(pattern));
  return { kind: 'date', pattern: agree ? longest : undefined };
}
