export type { EditsElsewhere } from './files/elsewhere';
export type { Action, BodyMaker, CollectionOptions, Route, Routes, WriteOptions } from './options';
export type {
  Difference, EditAction, EditProblem, EditState, ProblemKind, Upload, WaitingEdit, WriteResult,
} from './status/types';
