import { Collection, WriteResult } from 'hydrant';
import { fitPicture } from '../common/fitPicture';
import { pickPicture } from '../common/pickers';
import { contextOf } from '../common/resources';
import { pointOptions } from '../edits/collections';
import { PlanProject } from '../plan/PlanProject';
import { session } from '../session/Session';
import { DrainPoint, Photo } from './DrainPoint';

// Enough to read a type plate, and small enough to send from a roof.
const PHOTO_SIDE = 2048;
const PHOTO_BYTES = 2 * 1024 * 1024;

export function pointsPath(projectId: string): string {
  return `/projects/${projectId}/points`;
}

/** The writes to one project's drain points. Each shows at once, and goes through the outbox. */
@ObservedV2
export class PointEditor {
  /** Text has been typed that is not in the outbox yet. */
  @Trace typing: boolean = false;
  private readonly path: string;
  private readonly points: Collection<DrainPoint>;
  private readonly onRefused: (reason: string) => void;

  constructor(project: PlanProject, onRefused: (reason: string) => void) {
    this.path = pointsPath(project.id);
    // The label names the project under Unsent edits, even once it has been deleted.
    this.points = new Collection(session, this.path, DrainPoint, pointOptions(project.title));
    this.onRefused = onRefused;
  }

  /** Asks for the number after those of `others`. */
  add(point: DrainPoint, others: DrainPoint[]): void {
    point.number = 1 + others.reduce((highest: number, other: DrainPoint) => Math.max(highest, other.number ?? 0), 0);
    this.report(this.points.create(point));
  }

  /** For an edit that takes a while, such as typing: a colleague's change in that time then counts as a conflict. */
  draft(point: DrainPoint): DrainPoint {
    return this.points.draft(point);
  }

  save(draft: DrainPoint): Promise<WriteResult> {
    return this.report(this.points.update(draft));
  }

  change(point: DrainPoint, change: (draft: DrainPoint) => void): void {
    const draft = this.draft(point);
    change(draft);
    this.save(draft);
  }

  remove(point: DrainPoint): void {
    this.report(this.points.delete(point));
  }

  photoPath(point: DrainPoint): string {
    return `${this.path}/${point.uuid}/photo`;
  }

  /** Lets the user pick the point's photo. Rejects with a Trouble if the picture cannot be used. */
  async choosePhoto(ui: UIContext, point: DrainPoint): Promise<void> {
    // Taken first, so that a photo that a colleague adds while the picker is open is not replaced unseen.
    const draft = this.draft(point);
    const picked = await pickPicture();
    if (picked === undefined) {
      return;
    }
    const picture = await fitPicture(contextOf(ui), picked, PHOTO_SIDE, PHOTO_BYTES);
    draft.photo = new Photo();
    draft.photo.width = picture.header.width;
    draft.photo.height = picture.header.height;
    this.report(this.points.putBytes(draft, 'photo', picture.bytes, picture.header.contentType));
  }

  removePhoto(point: DrainPoint): void {
    const draft = this.draft(point);
    draft.photo = null;
    this.report(this.points.deleteBytes(draft, 'photo'));
  }

  private async report(write: Promise<WriteResult>): Promise<WriteResult> {
    const result = await write;
    if (result.state === 'refused') {
      this.onRefused(result.reason);
    }
    return result;
  }
}

/** The parameter of the routes that show a part of one point. */
export interface PointRoute {
  point: DrainPoint;
  editor: PointEditor;
}
