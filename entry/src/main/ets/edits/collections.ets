// How each kind of record is written. The lists bring whole records, and the server never gives a version number twice,
// so nothing is read first.
import { CollectionOptions } from 'hydrant';

export const PROJECTS: CollectionOptions = { name: 'projects', merge: true, together: [['plan']], readFirst: false };

export function pointOptions(label?: string): CollectionOptions {
  return {
    name: 'points',
    batchKey: 'drainPoints',
    merge: true,
    // One person's x with another's y is a place that nobody chose.
    together: [['point']],
    readFirst: false,
    label: label
  };
}

export const COLLECTIONS: CollectionOptions[] = [PROJECTS, pointOptions()];
