import { TransportResponse } from 'hydrant';
import { PlanKind } from '../projects/Project';
import { Call } from './Call';
import { ProjectsQuery, readBody, readParams, readProject, readProjectsQuery, sheetOf } from './input';
import { Picture, readPicture } from '../plan/picture';
import { answerRead, dataReply, faultAt, pageReply, recordReply, Refusal, requireMatch } from './replies';
import { Site, succeed, Survey, touch } from './Survey';

export function projectRoutes(survey: Survey, call: Call): TransportResponse | undefined {
  switch (call.route) {
    case 'GET /api/projects':
      return answerRead(call, list(survey, readProjectsQuery(call)));
    case 'POST /api/projects':
      return create(survey, call);
    case 'GET /api/projects/:id':
      return answerRead(call, recordReply(survey.site(readParams(call).id).project));
    case 'PUT /api/projects/:id':
      return update(survey, call);
    case 'DELETE /api/projects/:id':
      return change(survey, call, (site) => {
        survey.removeSite(site);
        return dataReply(null);
      });
    case 'GET /api/projects/:id/plan':
      return answerRead(call, pictureReply(survey.site(readParams(call).id).picture));
    case 'PUT /api/projects/:id/plan':
      return setPicture(survey, call, pictureOf(call));
    case 'DELETE /api/projects/:id/plan':
      return setPicture(survey, call, undefined);
    default:
      return undefined;
  }
}

function list(survey: Survey, query: ProjectsQuery): TransportResponse {
  const words = fold(query.search).split(/\s+/);
  const found = survey.sites.map((site) => site.project).filter((project) => {
    const text = fold(`${project.title}\n${project.description}`);
    return words.every((word) => text.includes(word));
  });
  return pageReply(found, query.page, query.limit);
}

/** Without case, accents or full-width forms. */
function fold(text: string): string {
  return text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').normalize('NFC').toUpperCase();
}

function create(survey: Survey, call: Call): TransportResponse {
  const project = readProject(readBody(call));
  return survey.replays.once(call, () => {
    const existing = survey.sites.find((site) => site.project.id === project.id);
    if (existing !== undefined) {
      const message = 'A project with this id already exists';
      throw new Refusal(409, message, faultAt('id', message, project.id), existing.project);
    }
    project.plan.kind = PlanKind.Blank;
    survey.startVersions(project);
    survey.sites.unshift({ project: project, points: [] });
    return recordReply(project, 201);
  });
}

function update(survey: Survey, call: Call): TransportResponse {
  const id = readParams(call).id;
  const fields = readBody(call);
  const next = readProject(fields, id);
  return change(survey, call, (site) => {
    const plan = site.project.plan;
    // Only the /plan routes add or remove a picture, which has its own size.
    if (plan.kind === PlanKind.Blank && next.plan.kind === PlanKind.Blank) {
      const width = sheetOf(fields).get('width') as number | undefined ?? plan.width;
      const height = sheetOf(fields).get('height') as number | undefined ?? plan.height;
      plan.revision += width !== plan.width || height !== plan.height ? 1 : 0;
      plan.width = width;
      plan.height = height;
    }
    next.plan = plan;
    succeed(site.project, next);
    site.project = next;
    return recordReply(next);
  });
}

function pictureReply(picture: Picture | undefined): TransportResponse {
  if (picture === undefined) {
    throw new Refusal(404, 'The plan is a blank sheet and has no picture');
  }
  return { status: 200, headers: { 'content-type': picture.contentType }, body: picture.bytes.slice() };
}

/** Taking the picture away leaves a blank sheet of its size. */
function setPicture(survey: Survey, call: Call, picture: Picture | undefined): TransportResponse {
  return change(survey, call, (site) => {
    if (picture !== site.picture) {
      const plan = site.project.plan;
      plan.kind = picture === undefined ? PlanKind.Blank : PlanKind.Image;
      plan.width = picture?.width ?? plan.width;
      plan.height = picture?.height ?? plan.height;
      plan.revision++;
      site.picture = picture;
      touch(site.project);
    }
    return recordReply(site.project);
  });
}

function change(survey: Survey, call: Call, apply: (site: Site) => TransportResponse): TransportResponse {
  const id = readParams(call).id;
  return survey.replays.once(call, () => {
    const site = survey.site(id);
    requireMatch(call, site.project);
    return apply(site);
  });
}

function pictureOf(call: Call): Picture {
  try {
    return readPicture(call.body);
  } catch (error) {
    throw error instanceof TypeError ?
      new Refusal(415, 'The body must be the bytes of a PNG or JPEG picture') : new Refusal(400, (error as Error).message);
  }
}
