import { readNumber } from '../json/numbers';
import type { DateCodec } from '../rules/declarations';
import { dateFrom, offsetMinutes, parseDate } from './dates';

const TOKEN = /'([^']*)'|([A-Za-z])\2*|[^]/g;
const ZONE = /^(?:UTC|GMT|Z)?(?:([+-])(\d\d?)(?::?([0-5]\d))?)?$/;
const OFFSET = 7;

/** For each token, its place among the numbers that `dateFrom` takes. Java's spellings, and Day.js's. */
const PLACES = new Map<string, number>([
  ['yyyy', 0], ['YYYY', 0], ['MM', 1], ['M', 1], ['dd', 2], ['d', 2], ['DD', 2], ['D', 2], ['HH', 3], ['H', 3],
  ['mm', 4], ['m', 4], ['ss', 5], ['s', 5], ['SSS', 6], ['XXX', OFFSET], ['Z', OFFSET],
]);

interface Token {
  text: string;
  /** Absent for text that stands for itself. */
  place: number | undefined;
}

function tokensOf(pattern: string): Token[] {
  const tokens: Token[] = [];
  pattern.replace(TOKEN, (text: string, quoted?: string, letter?: string) => {
    if (letter !== undefined && text !== 'T' && !PLACES.has(text)) {
      const known = 'yyyy, MM, dd, HH, mm, ss, SSS and XXX';
      throw new TypeError(`@DateFormat does not know "${text}" in "${pattern}". It takes ${known}; put other letters in single quotes`);
    }
    tokens.push({ text: quoted ?? text, place: PLACES.get(text) });
    return text;
  });
  return tokens;
}

function offsetOf(zone: string | undefined): number | undefined {
  if (zone === undefined) {
    return undefined;
  }
  const parts = zone === '' ? null : ZONE.exec(zone);
  if (parts === null || parseInt(parts[2]) > 23) {
    throw new TypeError(`@DateFormat takes a zone such as 'UTC' or '+08:00', not '${zone}'`);
  }
  return (parts[1] === '-' ? -1 : 1) * (parseInt(parts[2] ?? '0') * 60 + parseInt(parts[3] ?? '0'));
}

function sourceOf({ text, place }: Token): string {
  if (place === undefined) {
    return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  }
  if (place === OFFSET) {
    return '(Z|[+-]\\d\\d(?::?[0-5]\\d)?)';
  }
  return text.length === 1 ? '(\\d\\d?)' : `(\\d{${text.length}})`;
}

function offsetText(offset: number, separator: string): string {
  const twoDigits = (count: number): string => `${Math.floor(count)}`.padStart(2, '0');
  return (offset < 0 ? '-' : '+') + twoDigits(Math.abs(offset) / 60) + separator + twoDigits(Math.abs(offset) % 60);
}

function localNumbers(date: Date): number[] {
  return [
    date.getFullYear(), date.getMonth() + 1, date.getDate(), date.getHours(), date.getMinutes(), date.getSeconds(),
    date.getMilliseconds(),
  ];
}

/** @param east The zone, in minutes east of UTC. */
function numbersAt(date: Date, east: number): number[] {
  const shifted = new Date(date.getTime() + east * 60000);
  return [
    shifted.getUTCFullYear(), shifted.getUTCMonth() + 1, shifted.getUTCDate(), shifted.getUTCHours(),
    shifted.getUTCMinutes(), shifted.getUTCSeconds(), shifted.getUTCMilliseconds(),
  ];
}

function patternCodec(pattern: string, offset: number | undefined): DateCodec {
  const tokens = tokensOf(pattern);
  const places = tokens.map((token) => token.place).filter((place) => place !== undefined) as number[];
  const expression = new RegExp(`^${tokens.map(sourceOf).join('')}$`);
  const read = (json: unknown): Date | undefined => {
    const parts = expression.exec(typeof json === 'string' || Number.isInteger(json) ? `${json}` : '');
    if (parts === null) {
      return typeof json === 'string' ? parseDate(json, offset) : undefined;
    }
    const numbers = [1970, 1, 1, 0, 0, 0, 0];
    places.forEach((place, index) => {
      numbers[place] = place === OFFSET ? offsetMinutes(parts[index + 1]) : parseInt(parts[index + 1]);
    });
    return dateFrom(numbers, numbers[OFFSET] ?? offset);
  };
  const write = (date: Date): string => {
    const east = offset ?? Math.round(-date.getTimezoneOffset());
    // Before there were time zones, a town's offset had seconds in it, which getTimezoneOffset leaves out.
    const numbers = offset === undefined && !places.includes(OFFSET) ? localNumbers(date) : numbersAt(date, east);
    return tokens.map(({ text, place }) => {
      if (place === OFFSET) {
        return offsetText(east, text === 'Z' ? '' : ':');
      }
      return place === undefined ? text : `${numbers[place]}`.padStart(text.length, '0');
    }).join('');
  };
  return { name: pattern, read, write };
}

/** @param unit In milliseconds. */
function epochCodec(name: string, unit: number, offset: number | undefined): DateCodec {
  const read = (json: unknown): Date | undefined => {
    const count = typeof json === 'string' && /^-?\d+(\.\d+)?$/.test(json) ? readNumber(json) : json;
    if (typeof count === 'number') {
      return new Date(Math.round(count * unit));
    }
    return typeof json === 'string' ? parseDate(json, offset) : undefined;
  };
  return { name, read, write: (date) => Math.floor(date.getTime() / unit) };
}

/** Each codec also reads ISO 8601, which leaves no doubt. */
export function dateCodec(format: string, zone: string | undefined): DateCodec {
  const offset = offsetOf(zone);
  if (format === 'seconds' || format === 'milliseconds') {
    return epochCodec(format, format === 'seconds' ? 1000 : 1, offset);
  }
  return patternCodec(format, offset);
}
