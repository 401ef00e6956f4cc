import type { Lifecycle } from '../Lifecycle';
import type { Lists } from '../records/Lists';
import type { Records } from '../records/Records';
import type { Clock } from '../storage/Clock';
import type { EditQueues } from './EditQueues';
import type { QueueFiles } from './files/QueueFiles';
import type { Bodies } from './requests/Bodies';
import type { Courier } from './send/Courier';

/** What the classes of an outbox work with. The account puts it together. */
export interface Parts {
  readonly lifecycle: Lifecycle;
  readonly clock: Clock;
  readonly records: Records;
  readonly lists: Lists;
  readonly queues: EditQueues;
  readonly files: QueueFiles;
  readonly bodies: Bodies;
  readonly courier: Courier;
  readonly retryDelay: number;
  readonly idempotent: boolean;
  readonly makeId: () => string;
  /** Keeps the app from being suspended until `work` has settled. */
  readonly keepAwake: <T>(work: Promise<T>) => Promise<T>;
}
