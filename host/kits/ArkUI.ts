export { Type, UIUtils } from '../state/index';
export { KeyboardAvoidMode } from '../ui/keyboard';
export { uiObserver } from '../ui/observer';

export const LengthMetricsUnit = { DEFAULT: 0, PX: 1 };
