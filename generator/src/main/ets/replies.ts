// Decides what a call gives, and what its query shows.
import { allFields, type Model, modelOf, type Operation, type Type } from './api';
import { envelopeOf, findRows, isPageInfo, type Rows } from './pages';
import { type Convention, wrapperOf } from './wrappers';

const READS = /^(list|page|search|query|get|find)$/;
const WRITES =
  /^(add|create|save|insert|update|edit|set|delete|del|remove|upload|import|send|submit|login|token|code)$/;

export interface Reading {
  /** What the call gives, if anything, and where that is in the reply. */
  value?: Type;
  envelope: string;
  /** The reply is no wrapper, and has a field of its own that is named like the backend's code. */
  ignoresCodes: boolean;
  /** For a read, at most one of these is set. */
  rows?: Rows;
  record?: { model: Model; envelope: string };
  /** The reply is no JSON, or JSON that no class can hold, such as a bare number. */
  bytes?: boolean;
}

export function wordsOf(text: string): string[] {
  return text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => word !== '');
}

/** A query repeats its request unasked, so a POST is a read only if its name or its reply says so. */
function isRead({ method, path, name, contentType }: Operation, rows: Rows | undefined): boolean {
  if (method !== 'POST' || contentType?.startsWith('multipart/')) return method === 'GET';
  const lastStep = wordsOf(
    path
      .split('/')
      .filter((step) => /^[^{]/.test(step))
      .pop() ?? '',
  );
  const [verb] = wordsOf(name);
  if ([verb, ...lastStep].some((word) => WRITES.test(word))) return false;
  if (READS.test(verb)) return true;
  // POST /list or /page may also make a list or a page.
  if (rows === undefined) return lastStep.length > 0 && /^(search|query|get|find|detail)$/.test(lastStep[0]);
  return wordsOf(path).some((word) => READS.test(word)) || rows.around.some(({ field }) => isPageInfo(field));
}

export function readingOf(operation: Operation, convention: Convention): Reading {
  const { reply } = operation;
  const model = modelOf(reply);
  const found = wrapperOf(reply);
  const isCoded = found?.code !== undefined && found.code.key === convention.codeField;
  const isPlain = found?.data !== undefined && (found.rest.length === 0 || found.data.key === convention.envelope);
  const wrapper = isCoded || isPlain ? found : undefined;
  const hasCode = model !== undefined && allFields(model).some(({ key }) => key === convention.codeField);
  const reading: Reading = { value: reply, envelope: '', ignoresCodes: hasCode && !isCoded };

  // Beside the data there may be a total, and in its place there may be other fields. The caller needs those.
  if (wrapper?.data !== undefined && !(wrapper.data.type.kind === 'list' && wrapper.rest.some(isPageInfo))) {
    reading.value = wrapper.data.type;
    // Beside a result code, the library takes missing data for none anyway.
    reading.envelope = isCoded ? wrapper.data.key : envelopeOf(wrapper.data);
  } else if (wrapper !== undefined && wrapper.rest.length === 0) {
    reading.value = undefined;
  }

  const rows = findRows(operation, reading.value, reading.envelope);
  if (!isRead(operation, rows)) return reading;
  const record = modelOf(reading.value);
  if (rows !== undefined) {
    reading.rows = rows;
  } else if (record !== undefined) {
    reading.record = { model: record, envelope: reading.envelope };
  } else if (model !== undefined) {
    // A query shows models, so a number or a list of texts stays in its wrapper.
    reading.record = { model, envelope: '' };
  } else {
    reading.bytes = reply !== undefined;
  }
  return reading;
}
