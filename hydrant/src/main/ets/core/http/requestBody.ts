import { toJson, toPlain } from '../model/index';
import { platform } from '../platform';
import { type IJsonProcessor, runProcessors } from './processors';
import { encodeFields } from './url';

export const FORM = 'application/x-www-form-urlencoded';

export interface EncodedBody {
  bytes: Uint8Array;
  contentType: string;
}

/** The bytes are a snapshot, so a retry sends what the first attempt sent even if the model was edited since. */
export function encodeBody(body: Object, contentType: string | undefined, processors: IJsonProcessor[]): EncodedBody {
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body)) {
    const view = ArrayBuffer.isView(body)
      ? new Uint8Array(body.buffer, body.byteOffset, body.byteLength)
      : new Uint8Array(body);
    return { bytes: view.slice(), contentType: contentType ?? 'application/octet-stream' };
  }
  if (typeof body === 'string') {
    return { bytes: platform.encodeText(body), contentType: contentType ?? 'text/plain; charset=utf-8' };
  }
  const isForm = contentType?.toLowerCase().startsWith(FORM);
  const value = isForm || processors.length > 0 ? runProcessors(processors, toPlain(body)) : body;
  const text = isForm ? encodeFields(value ?? {}) : toJson(value);
  return { bytes: platform.encodeText(text), contentType: contentType ?? 'application/json' };
}
