import type { Attributes } from '../node';
import { choice, color, length } from '../values';
import { css } from './helpers';

const weight = choice({ Lighter: '100', Normal: '400', Regular: '400', Medium: '500', Bold: '700', Bolder: '900' });

export const FONT_ATTRIBUTES: Attributes = {
  fontSize: css('font-size', length),
  fontColor: css('color', color),
  fontWeight: css('font-weight', (value) => typeof value === 'number' ? String(value) : weight(value)),
  fontFamily: css('font-family'),
  textAlign: css('text-align', choice({ Start: 'start', Center: 'center', End: 'end' })),
  lineHeight: css('line-height', length),
};
