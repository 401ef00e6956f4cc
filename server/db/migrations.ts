import { SCHEMA_1 } from './schema1';
import { SCHEMA_2 } from './schema2';
import { SCHEMA_3 } from './schema3';

/** Entry n takes the schema from version n to n + 1. Append only: a released entry never changes. */
export const MIGRATIONS: readonly string[] = [SCHEMA_1, SCHEMA_2, SCHEMA_3];
