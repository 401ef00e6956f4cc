// What a reply's own result code says.
import { isRecord, type Json } from './api';
import { Inference } from './infer';
import { showsRefusal, showsSuccess, wrapperOf } from './wrappers';

export interface Result {
  /** As in `code 1001`. */
  code: string;
  message: string;
  /** The reply shows it. Otherwise only the backend's manual can tell. */
  isSuccess: boolean;
  /** Its code or its words are those of a refusal. */
  looksRefused: boolean;
}

export function resultOf(json: Json): Result | undefined {
  const wrapper = isRecord(json) ? wrapperOf(new Inference(1).typeOf([json], '')) : undefined;
  if (wrapper?.code === undefined) return undefined;
  return {
    code: `${wrapper.code.key} ${wrapper.code.sample}`,
    message: typeof wrapper.message?.sample === 'string' ? wrapper.message.sample : '',
    isSuccess: showsSuccess(json, wrapper),
    looksRefused: showsRefusal(json, wrapper),
  };
}
