// Checks what a request holds. Records are held to the rules of the app's own models.
import {
  ArrayMaxSize, ArrayMinSize, fromMap, hydrate, HydrateOptions, IsArray, IsInt, IsOptional, IsUUID, Max, MaxLength,
  Min, Nested, parseJson, toMap, ValidationDetail, ValidationError
} from 'hydrant';
import { DrainPoint } from '../plan/DrainPoint';
import { Project } from '../projects/Project';
import { Call } from './Call';
import { faultAt, Refusal } from './replies';

export const MAX_POINTS = 10000;

const QUERY: HydrateOptions = { forbidNonWhitelisted: true };
const BODY: HydrateOptions = { forbidNonWhitelisted: true, strict: true };

export type Fields = Map<string, Object | null>;

export class Params {
  @IsUUID() id: string = '';
  @IsOptional() @IsUUID() uuid?: string;
}

export class ProjectsQuery {
  @IsInt() @Min(1) @Max(1000000000) page: number = 1;
  @IsInt() @Min(1) @Max(100) limit: number = 10;
  @MaxLength(200) search: string = '';
}

export class PointsQuery {
  @IsInt() @Min(1) @Max(1000000000) page: number = 1;
  @IsInt() @Min(1) @Max(MAX_POINTS) limit: number = MAX_POINTS;
}

class PointBatch {
  @IsArray() @ArrayMinSize(1) @ArrayMaxSize(1000) @Nested(() => DrainPoint) drainPoints: DrainPoint[] = [];
}

export function readParams(call: Call): Params {
  return checked('Parameters validation failed', () => hydrate(Params, fromMap(call.params)));
}

export function readProjectsQuery(call: Call): ProjectsQuery {
  return checked('Query validation failed', () => hydrate(ProjectsQuery, fromMap(call.query), QUERY));
}

export function readPointsQuery(call: Call): PointsQuery {
  return checked('Query validation failed', () => hydrate(PointsQuery, fromMap(call.query), QUERY));
}

/** @param id Of the project to replace; left out for a new one. */
export function readProject(fields: Fields, id?: string): Project {
  keepOwnFields(fields, 'id', id);
  sheetOf(fields).delete('revision');
  return checked('Validation failed', () => hydrate(Project, fromMap(fields), BODY));
}

/** The `plan` of a project, as it was sent. */
export function sheetOf(fields: Fields): Fields {
  const plan = fields.get('plan');
  return plan instanceof Map ? plan as Fields : new Map();
}

export function readPoint(fields: Fields, uuid?: string): DrainPoint {
  keepOwnFields(fields, 'uuid', uuid);
  return checked('Validation failed', () => hydrate(DrainPoint, fromMap(fields), BODY));
}

export function readNewPoints(fields: Fields): DrainPoint[] {
  const records = fields.get('drainPoints');
  for (const record of Array.isArray(records) ? records as Object[] : []) {
    if (record instanceof Map) {
      keepOwnFields(record as Fields, 'uuid');
    }
  }
  return checked('Validation failed', () => hydrate(PointBatch, fromMap(fields), BODY)).drainPoints;
}

/** The JSON body, with a Map for each object in it. */
export function readBody(call: Call): Fields {
  if (call.body.length > 0 && !/^application\/([^;]+\+)?json\b/i.test(call.header('content-type') ?? '')) {
    throw badBody(415, 'Send the body as "Content-Type: application/json"');
  }
  let body: Object | null;
  try {
    body = call.body.length === 0 ? null : parseJson(call.body);
  } catch (error) {
    throw badBody(400, `The body is not valid JSON. ${(error as Error).message}`);
  }
  if (body === null || typeof body !== 'object' || Array.isArray(body)) {
    throw new Refusal(400, 'Validation failed', faultAt('', 'expected an object'));
  }
  return toMap(body, { deep: true });
}

/** Drops the fields that the server owns. The id is `id` if that is given, else the client's own or a new one. */
function keepOwnFields(record: Fields, idField: string, id?: string): void {
  ['version', 'createdAt', 'updatedAt'].forEach((name) => record.delete(name));
  record.set(idField, id ?? record.get(idField) ?? randomId());
}

function checked<T>(failure: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof ValidationError) {
      throw new Refusal(400, failure, error.details.map(asTheServerTellsIt));
    }
    throw error as Error;
  }
}

/** The server echoes no object, and no value of an unknown key. */
function asTheServerTellsIt(detail: ValidationDetail): ValidationDetail {
  const hidden = (typeof detail.value === 'object' && detail.value !== null) ||
    detail.constraints[0].endsWith(' should not exist');
  return { property: detail.property, value: hidden ? undefined : detail.value, constraints: detail.constraints };
}

function badBody(status: number, message: string): Refusal {
  return new Refusal(status, message, faultAt('', message));
}

function randomId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));
}
