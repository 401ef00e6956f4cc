export { Observed, Track } from './observed';
export { ObservedV2, Trace, Type, UIUtils } from './trace';
export { Computed, Monitor } from './traceDerived';
