import { type Dict, isObject } from '../../json/values';
import type { Field } from '../schema/Field';
import type { Schema } from '../schema/Schema';
import { addContext } from './input';
import { KEPT, type Visit } from './Tracker';

/** Stands in `values` for a value that class-transformer could not take. */
export class Failure {
  constructor(readonly raw: unknown, readonly demand: string) {}
}

/** `given` holds the JSON value of each field, `undefined` or `KEPT`. */
export interface Job {
  schema: Schema;
  raw: Dict;
  fields: Field[];
  given: unknown[];
  models: Map<string, object[]> | undefined;
  visit: Visit | undefined;
}

/** Whether class-transformer is shown the field, and so whether the instance may no longer hold its default. */
export function isShown(field: Field, given: unknown): boolean {
  return field.transformed && given !== KEPT && (given !== undefined || field.exposed) && !(given instanceof Failure);
}

function run(job: Job, only?: Field): Dict {
  const { fields, given, raw } = job;
  const input: Dict = {};
  let same = 0;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    if (isShown(field, given[index]) && (only === undefined || only === field)) {
      input[field.property] = given[index];
      same += field.key === field.property && given[index] !== undefined ? 1 : 0;
    }
  }
  const earlier = job.visit?.earlier();
  const complete = earlier === undefined && same === Object.keys(raw).length;
  return job.schema.transformer.build(complete ? input : addContext(input, raw, earlier), job.models);
}

function holdsObject(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsObject) : isObject(value) && !(value instanceof Date);
}

/** Has `plainToClass` build the instance. A field that it cannot take gets a `Failure` in `job.given`. */
export function build(job: Job): Dict {
  const { fields, given } = job;
  for (let index = 0; index < fields.length; index++) {
    if (fields[index].cast !== undefined && holdsObject(given[index])) {
      given[index] = new Failure(given[index], 'must not be an object');
    }
  }
  try {
    return run(job);
  } catch {
    // The error does not say which field threw, so each is tried alone.
    fields.forEach((field, index) => {
      try {
        run(job, field);
      } catch (error) {
        const reason = error instanceof Error ? error.message : String(error);
        given[index] = new Failure(given[index], `could not be transformed: ${reason}`);
      }
    });
    return run(job);
  }
}
