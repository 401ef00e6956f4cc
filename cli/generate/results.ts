// Settles how the backend says that a call worked. A wrong guess would turn each refusal into a success.
import {
  allFields,
  type Convention,
  conventionOf,
  type Field,
  innermost,
  type Literal,
  modelOf,
  type Operation,
  resultOf,
  visible,
} from '../../generator/src/main/ets/index';
import type { Note, Readings } from './models';

export interface CodeOptions {
  success?: Literal[];
  signIn?: Literal[];
  ignoreCodes?: boolean;
}

/** The code and the words of an example that looks like a refusal, unless its code is known to mean success. */
function refusalIn({ examples }: Operation, success: Literal[]): string | undefined {
  const refusal = examples.map(resultOf).find((result) => result?.looksRefused);
  if (refusal === undefined || success.some((code) => refusal.code.endsWith(` ${code}`))) return undefined;
  return [refusal.code, refusal.message].filter((part) => part !== '').join(', ');
}

export function conventionFor(operations: Operation[], options: CodeOptions): Convention {
  const { success = [], signIn = [], ignoreCodes } = options;
  const convention = conventionOf(operations, ignoreCodes);
  if (convention.codeField === undefined) {
    if (success.length + signIn.length === 0) return convention;
    throw new Error('--success and --sign-in need replies that carry a result code, and none was found');
  }
  if (success.length + convention.success.length > 0) {
    return { ...convention, success: success.length > 0 ? success : convention.success, signIn };
  }
  const refused = operations.find((operation) => refusalIn(operation, []) !== undefined);
  const cause = refused
    ? `${refused.source}: This reply looks like a refusal (${refusalIn(refused, [])}), so`
    : `The replies carry a result code in "${convention.codeField}", but`;
  throw new Error(`${visible(cause)} nothing shows which code means success.
Look at a reply of a call that worked, and give its code, as in --success 200. If that field is no result code, give --ignore-codes.`);
}

/** As in `{"type": "success" | "fail"}`, under a key that result codes do not usually have. */
function isOutcome({ type }: Field): boolean {
  const values = type.kind === 'choice' ? type.values : [];
  return values.some((each) => /^(success|ok)$/i.test(each)) && values.some((each) => /^(fail|error)/i.test(each));
}

/** Notes what the replies leave in doubt. */
export function noteReplies(readings: Readings, convention: Convention, note: Note): void {
  for (const [operation, { envelope, record }] of readings) {
    const refusal = convention.codeField && refusalIn(operation, convention.success);
    if (refusal && operation.examples.length === 1) {
      note(operation, `this reply looks like a refusal (${refusal}), so its classes may not fit a call that works`);
    }
    const wrapper = envelope === '' ? undefined : modelOf(operation.reply);
    const outcome = wrapper && allFields(wrapper).filter(isOutcome).find(({ key }) => key !== convention.codeField);
    if (outcome) note(operation, `"${outcome.key}" seems to tell a failure; name it in the client's resultCode`);
    const rows = record && allFields(record.model).find(({ key }) => /^(list|rows|records|items)$/.test(key));
    if (rows && innermost(rows.type).kind === 'json') {
      note(operation, `the rows in "${rows.key}" are not described, so there is no list query; generate from a saved reply`);
    }
  }
}
