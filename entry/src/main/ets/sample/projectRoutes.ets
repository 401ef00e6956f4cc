import { fromMap, hydrate, toMap, toPlain } from 'hydrant';
import { DeletedProject } from '../projects/DeletedProject';
import { Plan, PlanKind, Project } from '../projects/Project';
import { matchesSearch } from '../projects/search';
import { Call } from './Call';
import { Answer, dataAnswer, pageAnswer, pictureAnswer, Refusal } from './replies';
import { found, Site, succeed, Survey, touch } from './Survey';
import { SurveyFiles } from './SurveyFiles';

const RESTORABLE_MS = 30 * 24 * 60 * 60 * 1000;

export async function projectRoutes(survey: Survey, files: SurveyFiles, call: Call): Promise<Answer | undefined> {
  switch (call.route) {
    case 'GET /api/projects':
      return list(survey, call);
    case 'POST /api/projects':
      return create(survey, call.read((json) => hydrate(Project, withId(json))));
    case 'GET /api/projects/:id':
      return dataAnswer(survey.site(call.id).project);
    case 'PUT /api/projects/:id':
      return update(siteToChange(survey, call), call.read((json) => hydrate(Project, json)));
    case 'DELETE /api/projects/:id':
      return remove(siteToChange(survey, call), call.count('maxPoints', Infinity));
    case 'GET /api/deleted-projects':
      return pageAnswer(deletedIn(survey), call.count('page', 1), call.count('limit', 100));
    case 'POST /api/projects/:id/restore':
      return restore(found(survey.sites.find((site) => site.project.id === call.id), 'Project'));
    case 'GET /api/projects/:id/plan':
      return pictureAnswer(await files.picture(survey.site(call.id).project.id));
    case 'PUT /api/projects/:id/plan':
      return setPicture(siteToChange(survey, call).project, files, call);
    default:
      return undefined;
  }
}

function siteToChange(survey: Survey, call: Call): Site {
  const site = survey.site(call.id);
  call.requireMatch(site.project);
  return site;
}

function list(survey: Survey, call: Call): Answer {
  const search = call.query.get('search') ?? '';
  const projects = survey.liveSites().map((site) => site.project).filter((project) => matchesSearch(project, search));
  return pageAnswer(projects, call.count('page', 1), call.count('limit', 10));
}

/** The pages make their own ids, but a request that is typed in the Inspector need not. */
function withId(json: Object | null): Object {
  const fields = toMap(json as Object);
  const made = 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));
  return fromMap(fields.set('id', fields.get('id') ?? made));
}

function create(survey: Survey, project: Project): Answer {
  if (survey.sites.some((site) => site.project.id === project.id)) {
    throw new Refusal(409, 'A project with this id already exists');
  }
  project.plan.kind = PlanKind.Blank;
  succeed(new Project(), project);
  const site = new Site();
  site.project = project;
  survey.sites.unshift(site);
  return dataAnswer(project, 201);
}

function resize(plan: Plan, next: Plan): void {
  const hasNewRange = next.width !== plan.width || next.height !== plan.height;
  const drawnWidth = hasNewRange ? undefined : next.drawnWidth ?? plan.drawnWidth;
  const drawnHeight = hasNewRange ? undefined : next.drawnHeight ?? plan.drawnHeight;
  if (hasNewRange || drawnWidth !== plan.drawnWidth || drawnHeight !== plan.drawnHeight) {
    plan.revision++;
  }
  plan.width = next.width;
  plan.height = next.height;
  plan.drawnWidth = drawnWidth;
  plan.drawnHeight = drawnHeight;
}

function update(site: Site, next: Project): Answer {
  const plan = site.project.plan;
  if (plan.kind === PlanKind.Blank) {
    resize(plan, next.plan);
  }
  next.id = site.project.id;
  next.plan = plan;
  succeed(site.project, next);
  site.project = next;
  return dataAnswer(next);
}

function remove(site: Site, maxPoints: number): Answer {
  if (site.points.length > maxPoints) {
    const current = toPlain(site.project) as Record<string, Object>;
    current['pointCount'] = site.points.length;
    throw new Refusal(412, 'The project has more drain points than expected', undefined, current);
  }
  site.restorableUntil = new Date(Date.now() + RESTORABLE_MS);
  return dataAnswer(null);
}

function deletedIn(survey: Survey): DeletedProject[] {
  return survey.sites.filter((site) => site.restorableUntil !== null).map((site) => {
    const deleted = new DeletedProject();
    deleted.id = site.project.id;
    deleted.title = site.project.title;
    deleted.pointCount = site.points.length;
    deleted.restorableUntil = site.restorableUntil as Date;
    return deleted;
  });
}

function restore(site: Site): Answer {
  site.restorableUntil = null;
  return dataAnswer(site.project);
}

/** Always as with `keepSize=true`. */
async function setPicture(project: Project, files: SurveyFiles, call: Call): Promise<Answer> {
  call.picture();
  await files.setPicture(project.id, call.body);
  project.plan.kind = PlanKind.Image;
  project.plan.drawnWidth = undefined;
  project.plan.drawnHeight = undefined;
  project.plan.revision++;
  touch(project);
  return dataAnswer(project);
}
