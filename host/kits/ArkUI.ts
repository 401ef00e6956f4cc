export { Type, UIUtils } from '../state/index';

export const LengthMetricsUnit = { DEFAULT: 0, PX: 1 };
