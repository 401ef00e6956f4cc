// Sees through what a backend puts around every reply, such as {code, msg, data}.
import {
  allFields,
  type Field,
  isFilled,
  isRecord,
  type Json,
  type Literal,
  memberNamed,
  modelOf,
  type Operation,
  type Type,
} from './api';

const CODES = 'code errorcode errcode resultcode retcode returncode respcode statuscode errno ret status'.split(' ');
const MESSAGES = 'msg message errormsg errmsg errormessage resultmsg retmsg respmsg messages info'.split(' ');
const DATA = ['data', 'result', 'payload'];
/** These hold the value only where a code stands beside them. */
const CODED_DATA = DATA.concat('datas', 'content', 'body', 'obj');
const REMARKS = CODES.concat(MESSAGES, 'success ok flag error errors timestamp time traceid requestid path'.split(' '));
const SUCCESS = '成功|正常|success(?:ful)?|succeeded|\\bok\\b';
const FAILURE = /失败|不成功|未成功|错误|异常|fail|unsuccess|error|\bnot\b/i;
const REFUSAL = /过期|失效|无效|未登录|未授权|无权|expired|invalid|unauthori[sz]ed|forbidden|denied/i;

export interface Wrapper {
  code?: Field;
  message?: Field;
  data?: Field;
  /** The fields that are none of those, and no remark such as a timestamp. */
  rest: Field[];
}

/** What holds for a whole backend, and so is said once, on the client. */
export interface Convention {
  envelope: string;
  /** The user has said that the replies' codes mean nothing. */
  ignoresCodes: boolean;
  codeField?: string;
  messageField?: string;
  /** Empty where the backend has codes, and nothing shows which of them means success. */
  success: Literal[];
  signIn: Literal[];
}

export function wrapperOf(type: Type | undefined): Wrapper | undefined {
  const model = modelOf(type);
  const fields = model === undefined || model.tag !== undefined ? [] : allFields(model);
  if (memberNamed(fields, ['id']) !== undefined) return undefined;
  // A code or a message is never an object.
  const plain = fields.filter(({ type: { kind } }) => kind !== 'model' && kind !== 'list' && kind !== 'map');
  const code = memberNamed(
    plain.filter(({ type: { kind } }) => kind !== 'boolean' && kind !== 'json'),
    CODES,
  );
  const message = memberNamed(plain, MESSAGES);
  const data = memberNamed(fields, code === undefined ? DATA : CODED_DATA);
  const rest = fields.filter((field) => field !== data && memberNamed([field], REMARKS) === undefined);
  // Many a record has a status, and some have a code.
  const isCoded =
    code !== undefined &&
    (message !== undefined || data !== undefined) &&
    (rest.length === 0 || (message !== undefined && (code.key !== 'status' || data !== undefined)));
  if (isCoded) return { code, message, data, rest };
  return data !== undefined && DATA.includes(data.key.toLowerCase()) ? { data, rest } : undefined;
}

function commonest(keys: (string | undefined)[]): string | undefined {
  const counts = new Map<string | undefined, number>();
  keys.forEach((key) => counts.set(key, key === undefined ? 0 : (counts.get(key) ?? 0) + 1));
  return Array.from(counts).sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The wrapper that at least a third of the replies share. */
export function conventionOf(operations: Operation[], ignoresCodes: boolean = false): Convention {
  const answered = operations.filter(({ reply }) => reply?.kind === 'model' || reply?.kind === 'list');
  const wrappers = answered.map(({ reply }) => wrapperOf(reply)).filter((each) => each !== undefined) as Wrapper[];
  const isUsual = (some: Wrapper[]): boolean => some.length > 0 && some.length * 3 >= answered.length;
  const convention: Convention = { envelope: '', ignoresCodes, success: [], signIn: [] };

  const dataField = commonest(wrappers.map(({ data }) => data?.key));
  if (dataField !== undefined && isUsual(wrappers.filter(({ data }) => data?.key === dataField))) {
    convention.envelope = dataField;
  }
  const codeField = commonest(wrappers.map(({ code }) => code?.key));
  const coded = wrappers.filter(({ code }) => code !== undefined && code.key === codeField);
  if (!ignoresCodes && isUsual(coded)) {
    convention.codeField = codeField;
    convention.messageField = commonest(coded.map(({ message }) => message?.key));
    convention.success = successCodes(answered.filter(({ reply }) => wrapperOf(reply)?.code?.key === codeField));
  }
  return convention;
}

/** The one code that the strongest kind of evidence gives. A wrong guess would turn each refusal into a success. */
function successCodes(operations: Operation[]): Literal[] {
  const stated: Json[] = [];
  const shown: Json[] = [];
  const suggested: Json[] = [];
  for (const { reply, examples } of operations) {
    const wrapper = wrapperOf(reply)!;
    stated.push(codeInWords(wrapper.code!.doc ?? ''));
    examples
      .filter((example) => showsSuccess(example, wrapper))
      .forEach((example) => shown.push((example as Record<string, Json>)[wrapper.code!.key]));
    const { sample = null } = wrapper.code!;
    const mayBeFailure = isFailureCode(sample) || FAILURE.test(`${wrapper.message?.sample}`);
    // Tools give any integer the example 0.
    const mayBeFiller = `${sample}` === '0' && !new RegExp(SUCCESS, 'i').test(`${wrapper.message?.sample}`);
    if (examples.length === 0 && !mayBeFailure && !mayBeFiller) suggested.push(sample);
  }
  for (const evidence of [stated, shown, suggested]) {
    const codes = evidence.filter((code) => typeof code === 'number' || typeof code === 'string') as Literal[];
    if (codes.length > 0) return new Set(codes.map(String)).size === 1 ? [codes[0]] : [];
  }
  return [];
}

/** From "0表示成功", "200: success" or "成功：0". */
function codeInWords(doc: string): Literal | null {
  const link = '\\s*(?:[-:：=]|表示|代表|为|是|means|for|on|is)?\\s*';
  const first = new RegExp(
    `^[^\\d]*?(?:(-?\\d+)${link}(?:请求|操作)?(?:${SUCCESS})|(?:${SUCCESS})${link}(\\d+))`,
    'i',
  ).exec(doc);
  const later = new RegExp(`[,，;；]\\s*(-?\\d+)${link}(?:请求|操作)?(?:${SUCCESS})`, 'i').exec(doc);
  const digits = first?.[1] ?? first?.[2] ?? later?.[1];
  if (digits === undefined || /非\s*-?\d+\s*\S{0,2}成功/.test(doc)) return null;
  return String(parseInt(digits, 10)) === digits ? parseInt(digits, 10) : digits;
}

/** Negative, or made from an HTTP failure, such as 401 or 50012. */
function isFailureCode(code: Json | undefined): boolean {
  return /^(-|[45]\d\d)/.test(`${code}`);
}

function wordsIn(example: Record<string, Json>, { message }: Wrapper): string {
  return String((message && example[message.key]) ?? '');
}

/** A refusal may carry data too, such as its reasons. */
export function showsRefusal(example: Json, wrapper: Wrapper): boolean {
  if (!isRecord(example)) return false;
  const words = wordsIn(example, wrapper);
  if (example['success'] === false || FAILURE.test(words)) return true;
  if (example['success'] === true || new RegExp(SUCCESS, 'i').test(words)) return false;
  return isFailureCode(example[wrapper.code!.key]) || REFUSAL.test(words);
}

/** Tools fill in examples such as `{"code":0,"msg":"string","data":{}}`, which show nothing. */
export function showsSuccess(example: Json, wrapper: Wrapper): boolean {
  const { code, data } = wrapper;
  if (!isRecord(example) || example[code!.key] === undefined || showsRefusal(example, wrapper)) return false;
  const words = wordsIn(example, wrapper);
  if (words === 'string') return false;
  if (example['success'] === true || new RegExp(SUCCESS, 'i').test(words)) return true;
  return data !== undefined && isFilled(example[data.key]);
}
