// On the ArkTS engine, Number("116.39747123456789") is off in its last digit, String(37.41235) is
// "37.412350000000004", and JSON.parse reads 5e-324 as Infinity. These give what the standard says on every engine.

const DECIMAL = /^([+-]?)0*(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const SMALLEST_NORMAL_EXPONENT = -308;
const SMALLEST_EXPONENT = -324;

/** @param code Of a character. */
export function isDigit(code: number): boolean {
  return code <= 0x39 && code >= 0x30;
}

/** `digits` times ten to the `exponent`, for a number so small that it is a whole multiple of the smallest one. */
function subnormal(digits: string, exponent: number): number {
  if (digits.length + exponent <= SMALLEST_EXPONENT) {
    return 0;
  }
  const divisor = BigInt(`1${'0'.repeat(-exponent)}`);
  const doubled = BigInt(digits) << BigInt(1075);
  return Number((doubled + divisor) / (divisor + divisor)) * Number.MIN_VALUE;
}

/** As `Number(text)`. */
export function readNumber(text: string): number {
  const parts = DECIMAL.exec(text.trim());
  if (parts === null || !/^[^eE]*\d/.test(text)) {
    return Number(text);
  }
  const fraction = parts[3] ?? '';
  const digits = (parts[2] + fraction).replace(/^0+/, '') || '0';
  const exponent = Math.max(-1e9, Math.min(1e9, Number(parts[4] ?? 0))) - fraction.length;
  let size = JSON.parse(`${digits}e${exponent}`) as number;
  if (size === Infinity && digits.length + exponent <= SMALLEST_NORMAL_EXPONENT + 1) {
    size = subnormal(digits, exponent);
  }
  return parts[1] === '-' ? -size : size;
}

/** As `String(value)`: the fewest digits that read as the same number. */
export function numberText(value: number): string {
  const text = String(value);
  if (text.length < 17 || !text.includes('.')) {
    return text;
  }
  for (let precision = 15; precision <= 17; precision++) {
    const rounded = value.toPrecision(precision).replace(/(\.\d*?)0*(e|$)/, '$1$2').replace(/\.(e|$)/, '$1');
    if (JSON.parse(rounded) === value && rounded.length <= text.length) {
      return rounded;
    }
  }
  return text;
}

/** As `String(value)`, for a value that may be a number. */
export function textOf(value: unknown): string {
  return typeof value === 'number' ? numberText(value) : String(value);
}
