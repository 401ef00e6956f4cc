import {
  BytesQueryV2, classOf, EditProblem, hydrate, ListQueryV2, OutboxStatusV2, QueryOptions, QueryV2, toPlain
} from 'hydrant';
import { HeldEdit, isProject, projectIdOf } from '../edits/wording';
import { byNumber, DrainPoint } from '../points/DrainPoint';
import { pointsPath } from '../points/PointEditor';
import { session } from '../session/Session';
import { PlanKind, Project } from './Project';

const KEPT: QueryOptions = { keepIfGone: true };
const STEP_MS = 20;
const PATIENCE_MS = 10000;

async function read(query: QueryV2<Project> | ListQueryV2<DrainPoint> | BytesQueryV2): Promise<void> {
  query.start();
  await query.refetch();
  // A picture that waits in the outbox may still be on its way from the disk.
  for (let waited = 0; query.status === 'loading' && waited < PATIENCE_MS; waited += STEP_MS) {
    await new Promise<void>((resolve) => setTimeout(resolve, STEP_MS));
  }
  query.stop();
}

/** All that the device holds of a project that the server does not have, with the user's unsent edits. */
export class DeviceCopy {
  /** These two are copies, which stay as they are when the edits are discarded. */
  project: Project | undefined = undefined;
  points: DrainPoint[] = [];
  /** By id, the live models of those that the pages still show. */
  readonly live: Map<string, Object> = new Map();
  /** By the id of their record: the plan's picture, and the photos that were made or opened here. */
  readonly pictures: Map<string, Uint8Array> = new Map();
  private readonly id: string;
  private readonly outbox: OutboxStatusV2 = new OutboxStatusV2(session);

  constructor(projectId: string) {
    this.id = projectId;
  }

  /** The project's problems, then its edits that wait behind them. */
  edits(): HeldEdit[] {
    const all: HeldEdit[] = this.problems();
    return all.concat(this.outbox.edits.filter((edit: HeldEdit) => projectIdOf(edit) === this.id));
  }

  async readRecords(): Promise<void> {
    const project = new QueryV2(session, `/projects/${this.id}`, classOf(Project), KEPT);
    const listed = new ListQueryV2(session, pointsPath(this.id), classOf(DrainPoint), KEPT);
    await Promise.all([read(project), read(listed)]);
    const points: Map<string, DrainPoint> = new Map();
    if (project.data !== undefined) {
      this.live.set(this.id, project.data);
      this.project = hydrate(Project, toPlain(project.data));
    }
    for (const point of listed.data) {
      this.live.set(point.uuid, point);
      points.set(point.uuid, hydrate(DrainPoint, toPlain(point)));
    }
    // A query does not show an edit that has become a problem.
    for (const problem of this.problems()) {
      if (isProject(problem)) {
        this.project = problem.mine(Project);
      } else if (problem.action === 'delete') {
        points.delete(problem.id);
      } else {
        points.set(problem.id, problem.mine(DrainPoint));
      }
    }
    this.points = byNumber(Array.from(points.values()));
  }

  async readPictures(): Promise<void> {
    if (this.project?.plan.kind === PlanKind.Image) {
      await this.readPicture(this.id, `/projects/${this.id}/plan`);
    }
    for (const point of this.points.filter((each: DrainPoint) => each.photo !== null)) {
      await this.readPicture(point.uuid, `${pointsPath(this.id)}/${point.uuid}/photo`);
    }
    for (const problem of this.problems().filter((each: EditProblem) => each.action === 'putBytes')) {
      this.keep(problem.id, await problem.myBytes());
    }
  }

  private async readPicture(id: string, path: string): Promise<void> {
    const picture = new BytesQueryV2(session, path, KEPT);
    await read(picture);
    this.keep(id, picture.data);
  }

  private keep(id: string, bytes: Uint8Array | undefined): void {
    if (bytes !== undefined) {
      this.pictures.set(id, bytes);
    }
  }

  private problems(): EditProblem[] {
    this.outbox.start();
    this.outbox.stop();
    return this.outbox.problems.filter((problem: EditProblem) => projectIdOf(problem) === this.id);
  }
}
