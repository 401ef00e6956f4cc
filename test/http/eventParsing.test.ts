// Parsing, through a transport that cuts a stream where the test says.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createParser } from 'eventsource-parser';
import fc from 'fast-check';
import { HttpClient, type ServerEvent, type Transport } from '../../hydrant/src/main/ets/core/index';

const SSE = { 'content-type': 'text/event-stream' };
const NO_BODY = new Uint8Array(0);

async function through(transport: Transport, options = {}) {
  const events: ServerEvent[] = [];
  const response = await new HttpClient('https://api.test', { transport }).events('', { onEvent: (event) => events.push(event), ...options });
  return { events, response };
}

function read(chunks: (string | Uint8Array)[], headers: Record<string, string> = SSE, options = {}) {
  return through({
    async send({ onHead, onData }) {
      onHead!({ status: 200, headers, body: NO_BODY });
      chunks.forEach((chunk) => onData!(Buffer.from(chunk), 0));
      return { status: 200, headers, body: NO_BODY };
    },
  }, options);
}

function cut(bytes: Buffer, sizes: number[]) {
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1)!.length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 }).map((list) => [...list, 0]);
const text = fc.array(fc.constantFrom('北京', '😀', 'é', 'a', '7', ' ', ':', '\t', '\0', '\ufeff', '\u2028', '{"k":1}'), { maxLength: 4 }).map((parts) => parts.join(''));

describe('Server-sent events', () => {
  it('are those of eventsource-parser, wherever the chunks are cut', async () => {
    const field = fc.tuple(fc.constantFrom('data', 'data', 'data', 'event', 'id', 'retry', '', 'Data', ' data', 'other'), fc.constantFrom(':', ': ', ''), text);
    const line = fc.tuple(fc.oneof({ arbitrary: field.map((parts) => parts.join('')), weight: 2 }, fc.constant('')), fc.constantFrom('\n', '\r\n', '\r'));
    let count = 0;
    await fc.assert(fc.asyncProperty(fc.constantFrom('', '\ufeff'), fc.array(line, { maxLength: 40, size: 'max' }), sizes, async (mark, lines, lengths) => {
      // The last line is unfinished. It also shows the peer that no LF will follow a CR.
      const bytes = Buffer.from(`${mark}${lines.flat().join('')}data: unfinished`);
      const expected: { type: string; data: string; id?: string }[] = [];
      createParser({ onEvent: ({ event, data, id }) => expected.push({ type: event ?? 'message', data, id }) }).feed(new TextDecoder().decode(bytes));
      const { events } = await read(cut(bytes, lengths));
      // The peer gives an id only with the event that names it.
      const isNamed = (at: number) => expected[at]?.id !== undefined;
      const ours = events.map(({ type, data, id }, at) => ({ type, data, id: isNamed(at) ? id : undefined }));
      assert.deepEqual(ours, expected);
      assert.deepEqual(events, (await read([bytes])).events);
      count += events.length;
    }), { seed: 23, numRuns: 500 });
    assert.ok(count > 500);
  });

  it('keep the latest id, and parse their data where it is JSON', async () => {
    const { events } = await read(['id: 1\n\ndata: {"n":12345678901234567890}\n\ndata: [DONE]\n\nid\nevent: end\ndata\n\n']);
    assert.deepEqual(events, [
      { type: 'message', data: '{"n":12345678901234567890}', id: '1', json: { n: 12345678901234567890n } },
      { type: 'message', data: '[DONE]', id: '1', json: null },
      { type: 'end', data: '', id: '', json: null },
    ]);
  });

  it('may add up to any size, but a line or an event may not pass the limit', async () => {
    const limited = (chunks: string[]) => read(['data: 1\n\n', ...chunks], SSE, { maxResponseBytes: 20 });
    const long = await limited(Array(100).fill(': a comment\n: another\ndata: 12345678901234\n\n'));
    assert.deepEqual([long.response.error, long.events.length], [undefined, 101]);
    for (const chunks of [['data: 123456789012345\n\n'], Array(7).fill('北'), ['data: 12345\n', 'data: 12345\n']]) {
      const { events, response: { error, attempts } } = await limited([...chunks, '\ndata: 2\n\n']);
      assert.deepEqual([events.length, error?.kind, attempts], [1, 'tooLarge', 1]);
      assert.equal(error?.reason, 'An event or a line of the stream is larger than the limit of 20 bytes.');
    }
  });
});

describe('Newline-delimited JSON', () => {
  it('gives each line, the last without its line break, wherever the chunks are cut', async () => {
    const types = fc.constantFrom('application/x-ndjson', 'Application/NDJSON; charset=utf-8', 'application/jsonl', 'application/stream+json');
    await fc.assert(fc.asyncProperty(fc.array(text), fc.constantFrom('\n', '\r\n', '\n\n'), types, sizes, async (words, end, type, lengths) => {
      const rows = words.map((word) => ({ word }));
      const { events } = await read(cut(Buffer.from(rows.map((row) => JSON.stringify(row)).join(end)), lengths), { 'content-type': type });
      assert.deepEqual(events.map(({ json }) => json), rows);
    }), { seed: 23 });
  });
});

describe('A transport that was written before there were streams', () => {
  it('gives its events at the end', async () => {
    for (const [headers, body] of [[SSE, 'data: 1\n\ndata: 2\n\n'], [{}, 'data: 1\n\ndata: 2\n\n'], [{ 'content-type': 'application/x-ndjson' }, '1\n2']] as const) {
      const send = async () => ({ status: 200, headers, body: Buffer.from(body) });
      const { events, response } = await through({ send });
      assert.deepEqual([events.map(({ json }) => json), response.verdict], [[1, 2], 'accepted']);
    }
  });

  it('gives them as they come, if it hands over pieces', async () => {
    const seen: string[] = [];
    await through({
      async send({ onData }) {
        ['da', 'ta: 1\n\n'].forEach((piece) => onData?.(Buffer.from(piece), 0));
        seen.push('end');
        return { status: 200, headers: SSE, body: NO_BODY };
      },
    }, { onEvent: ({ data }: ServerEvent) => seen.push(data) });
    assert.deepEqual(seen, ['1', 'end']);
  });
});
