const DATE_TIME =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([Zz]|[+-]\d\d(?::?[0-5]\d)?))?)?$/;
// Usual in China and Japan. With the year first there is no doubt which part is the month.
const YEAR_FIRST = /^(\d{4})\/(\d\d?)\/(\d\d?)/;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function daysIn(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && leap ? 29 : MONTH_DAYS[month - 1] ?? 0;
}

function offsetMinutes(zone: string): number {
  if (zone.length === 1) {
    return 0;
  }
  const minutes = Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return minutes >= 24 * 60 ? NaN : zone[0] === '-' ? -minutes : minutes;
}

/**
 * ISO 8601, also with a space for the T. As in JavaScript, a date alone is UTC and a time without a zone is local.
 * Not `new Date(text)`: that takes 30 February and "1", and on a device refuses the offset "+08".
 */
export function parseDate(text: string): Date {
  // What toISOString writes is by far the most common, and every engine reads it alike.
  const day = text.length === 24 && text[23] === 'Z' && text[10] === 'T' ? +text.slice(8, 10) : NaN;
  const date = day > 0 ? new Date(text) : undefined;
  return date?.getUTCDate() === day ? date : parseParts(text);
}

function parseParts(text: string): Date {
  const dashed = text.replace(YEAR_FIRST, (_, y, m, d) => `${y}-${m.padStart(2, '0')}-${d.padStart(2, '0')}`);
  const parts = DATE_TIME.exec(dashed);
  if (parts === null) {
    return new Date(NaN);
  }
  const year = +parts[1];
  const month = +parts[2];
  const day = +parts[3];
  const hour = +(parts[4] ?? 0);
  const minute = +(parts[5] ?? 0);
  const second = +(parts[6] ?? 0);
  const millisecond = parts[7] === undefined ? 0 : +`${parts[7]}00`.slice(0, 3);
  if (day < 1 || day > daysIn(year, month) || hour > 23 || minute > 59 || second > 59) {
    return new Date(NaN);
  }
  // The setters, because the Date constructor reads the years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  if (parts[4] !== undefined && parts[8] === undefined) {
    date.setFullYear(year, month - 1, day);
    date.setHours(hour, minute, second, millisecond);
  } else {
    date.setUTCFullYear(year, month - 1, day);
    date.setUTCHours(hour, minute - offsetMinutes(parts[8] ?? 'Z'), second, millisecond);
  }
  return date;
}
