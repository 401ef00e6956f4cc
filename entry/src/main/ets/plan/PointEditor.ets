import { Collection, WriteResult } from 'hydrant';
import { session } from '../session/Session';
import { DrainPoint } from './DrainPoint';

/** The writes to one project's drain points. Each shows at once, and goes through the outbox. */
export class PointEditor {
  private readonly points: Collection<DrainPoint>;
  private readonly onRefused: (reason: string) => void;

  constructor(projectId: string, onRefused: (reason: string) => void) {
    const path = `/projects/${projectId}`;
    this.points = new Collection(session.account, `${path}/points`, DrainPoint, {
      batchKey: 'drainPoints',
      invalidates: [`${path}/summary`]
    });
    this.onRefused = onRefused;
  }

  add(point: DrainPoint): void {
    this.report(this.points.create(point));
  }

  /** For an edit that takes a while, such as typing: a colleague's change in that time then counts as a conflict. */
  draft(point: DrainPoint): DrainPoint {
    return this.points.draft(point);
  }

  save(draft: DrainPoint): void {
    this.report(this.points.update(draft));
  }

  change(point: DrainPoint, change: (draft: DrainPoint) => void): void {
    const draft = this.draft(point);
    change(draft);
    this.save(draft);
  }

  remove(point: DrainPoint): void {
    this.report(this.points.delete(point));
  }

  private async report(write: Promise<WriteResult>): Promise<void> {
    const result = await write;
    if (result.state === 'refused') {
      this.onRefused(result.reason);
    }
  }
}
