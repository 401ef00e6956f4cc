// How each kind of record is written. The lists bring whole records, and the server never gives a version number twice,
// so nothing is read first.
import { CollectionOptions } from 'hydrant';

export const PROJECTS: CollectionOptions = { merge: true, readFirst: false };

export function pointOptions(label?: string): CollectionOptions {
  return { batchKey: 'drainPoints', merge: true, readFirst: false, label: label };
}
