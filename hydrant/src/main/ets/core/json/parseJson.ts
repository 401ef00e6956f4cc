import { atOnce, inTurns, type Sliced } from '../slices';
import { decode } from './decode';
import { findFault } from './findFault';
import { JsonError } from './JsonError';
import { restoreKeyOrder } from './keyOrder';
import { mayHoldBadNumber } from './lenience';
import { withExactNumbers } from './longNumbers';
import { surveyOf } from './survey';

type Source = string | Uint8Array | ArrayBuffer;

// The most that the platform's HTTP module can deliver.
const MAX_MEBIBYTES = 100;
/** Less than this takes a millisecond or two on a phone. */
const LONG_TEXT = 32 * 1024;

function parseNatively(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    findFault(text);
    throw new JsonError((error as Error).message);
  }
}

function textOf(textOrBytes: Source, charset: string | undefined): string {
  const source = textOrBytes instanceof ArrayBuffer ? new Uint8Array(textOrBytes) : textOrBytes;
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new JsonError(`parseJson takes text or bytes, not ${source === null ? 'null' : typeof source}`);
  }
  if (source.length > MAX_MEBIBYTES * 1024 * 1024) {
    throw new JsonError(`The JSON is larger than the limit of ${MAX_MEBIBYTES} MiB`);
  }
  const text = typeof source === 'string' ? source : decode(source, charset);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function* parse(source: Source, charset: string | undefined): Sliced<Object | null> {
  const text = textOf(source, charset);
  yield;
  const value = parseNatively(text);
  yield;
  const survey = surveyOf(value);
  // The engine also lets text that is only a string hold bare quotes.
  if (survey.faulty || typeof value === 'string' || mayHoldBadNumber(text)) {
    findFault(text);
  }
  if (survey.numberedKeys) {
    yield* restoreKeyOrder(text, value);
  }
  if (survey.keys.length === 0) {
    return value as Object | null;
  }
  yield;
  return (yield* withExactNumbers(text, value, survey)) as Object | null;
}

/**
 * Reads JSON from text, or from bytes in UTF-8, UTF-16 or UTF-32. An integer past 2^53 becomes a `bigint`.
 * Throws a `JsonError` for bad JSON, more than 100 MiB, or more than 512 levels of nesting.
 *
 * @param charset The encoding of bytes that do not show their own, such as `gbk`. UTF-8 by default.
 */
export function parseJson(textOrBytes: string | Uint8Array | ArrayBuffer, charset?: string): Object | null {
  return atOnce(parse(textOrBytes, charset));
}

/** As `parseJson`. For a long text each step has a turn of the event loop to itself, and frames are drawn between. */
export async function parseJsonInSlices(source: string | Uint8Array, charset?: string): Promise<Object | null> {
  return source.length < LONG_TEXT ? parseJson(source, charset) : inTurns(parse(source, charset));
}
