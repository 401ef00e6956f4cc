// `--date-format`: how the server writes its times, which descriptions do not say.
import { innermost, type Operation } from '../../generator/src/main/ets/index';
import { modelsIn, typesOf } from './models';

const PATTERN = /^(seconds|milliseconds|(?=.*yyyy)(yyyy|MM?|dd?|HH?|mm|ss|SSS|XXX|'[^']*'|[^A-Za-z'])+)$/;
/** A bare `+08:00` is part of the pattern, as text that the server writes. */
const ZONE = /(?:^|\s+)((?:UTC|GMT)(?:[+-](?:0?\d|1[0-4])(?::[0-5]\d)?)?)$/;
const WITHOUT_ZONE = "yyyy-MM-dd'T'HH:mm:ss.SSS";

/** @param format A pattern, a pattern and a zone, or a zone alone. */
export function applyDateFormat(operations: Operation[], format: string): void {
  const zone = ZONE.exec(format)?.[1];
  const pattern = format.replace(ZONE, '');
  if (!PATTERN.test(pattern) && !(zone !== undefined && pattern === '')) {
    throw new Error(
      '--date-format must be seconds, milliseconds or a pattern such as "yyyy-MM-dd HH:mm:ss", with a zone such as ' +
        `UTC or GMT+8 after it or in its place, not "${format}"`,
    );
  }
  const fields = modelsIn(typesOf(operations)).flatMap((model) => model.fields);
  for (const type of fields.map((field) => innermost(field.type))) {
    if (type.kind !== 'date') continue;
    type.pattern = pattern || (type.pattern ?? WITHOUT_ZONE);
    type.zone = zone;
  }
}
