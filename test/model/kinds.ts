import { after, before, describe } from 'node:test';
import assert from 'node:assert/strict';
import { ValidationError } from '../../hydrant/src/main/ets/core/model/index';
import { behaveAs, drawV1, drawV2, Observed, ObservedV2, Trace } from '../support/state';

export * from '../../hydrant/src/main/ets/core/json/index';
export * from '../../hydrant/src/main/ets/core/model/index';
export * from '../../hydrant/src/main/ets/core/rules/index';

export interface Kind {
  name: 'V1' | 'V2';
  /** Marks a class as observed. */
  Model: any;
  /** Marks a field as observed. */
  Field: any;
  /** Marks a subclass of Array, Map or Set as observed, which only V1 needs. */
  List: any;
  draw<T extends object>(model: T, read: (model: T) => unknown): { draws: number };
}

const nothing = () => undefined;

const kinds: Kind[] = [
  { name: 'V1', Model: Observed, Field: nothing, List: Observed, draw: drawV1 },
  { name: 'V2', Model: ObservedV2, Field: Trace, List: nothing, draw: (model, read) => drawV2(() => read(model)) },
];

/** Runs a group of tests on the state runtime of today's phones, then on that of 5.0.0. */
export function describeRuntimes(title: string, group: () => void) {
  describe(title, group);
  describe(`${title}, on 5.0.0`, () => {
    before(() => behaveAs('5.0.0'));
    after(() => behaveAs('current'));
    group();
  });
}

/** Runs a group of tests with @Observed classes, then with @ObservedV2 classes, which is where the runtimes differ. */
export function describeKinds(title: string, group: (kind: Kind) => void) {
  const [v1, v2] = kinds;
  describe(`${title} (V1)`, () => group(v1));
  describeRuntimes(`${title} (V2)`, () => group(v2));
}

/** The messages of the ValidationError that `action` must throw, by path. */
export function faults(action: () => unknown): Record<string, string[]> {
  try {
    action();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return Object.fromEntries(error.details.map((detail) => [detail.property, detail.constraints]));
  }
  assert.fail('Expected a ValidationError');
}

export function faultPaths(action: () => unknown) {
  return Object.keys(faults(action));
}

/** What `action` writes to the console as warnings. */
export function warnings(action: () => unknown): string[] {
  const found: string[] = [];
  const { warn } = console;
  console.warn = (message: string) => void found.push(message);
  try {
    action();
  } finally {
    console.warn = warn;
  }
  return found;
}
