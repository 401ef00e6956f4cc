import { DrainPoint } from '../plan/DrainPoint';
import { Project } from '../projects/Project';
import { Picture } from '../plan/picture';
import { Replays } from './Replays';
import { Refusal, SurveyRecord } from './replies';

/** A project, with what goes when it is deleted. */
export interface Site {
  project: Project;
  /** Oldest first. */
  points: DrainPoint[];
  picture?: Picture;
}

/** The sample's data. Its models never leave it but as JSON. */
export class Survey {
  /** Newest first. */
  sites: Site[] = [];
  readonly replays: Replays = new Replays();
  private readonly deletedVersions: Map<string, number> = new Map();

  site(id: string): Site {
    const site = this.sites.find((each) => each.project.id === id);
    if (site === undefined) {
      throw new Refusal(404, 'Project not found');
    }
    return site;
  }

  /** A record that is made again under its old id counts on from its last version. */
  startVersions(record: SurveyRecord): void {
    record.version = (this.deletedVersions.get(keyOf(record)) ?? 0) + 1;
    record.updatedAt = record.createdAt;
  }

  removeSite(site: Site): void {
    site.points.forEach((point) => this.deletedVersions.set(keyOf(point), point.version));
    this.deletedVersions.set(keyOf(site.project), site.project.version);
    this.sites = this.sites.filter((each) => each !== site);
  }

  removePoint(site: Site, point: DrainPoint): void {
    this.deletedVersions.set(keyOf(point), point.version);
    site.points = site.points.filter((each) => each !== point);
  }
}

export function touch(record: SurveyRecord): void {
  record.version++;
  record.updatedAt = new Date();
}

/** Gives `next` the history of the record that it replaces, and the next version. */
export function succeed(previous: SurveyRecord, next: SurveyRecord): void {
  next.version = previous.version;
  next.createdAt = previous.createdAt;
  touch(next);
}

function keyOf(record: SurveyRecord): string {
  return record instanceof Project ? `project ${record.id}` : `point ${record.uuid}`;
}
