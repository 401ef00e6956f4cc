import { TransportResponse } from 'hydrant';
import { DRAIN_POINT_TYPES, DrainPoint } from '../plan/DrainPoint';
import { Summary, TypeSummary } from '../plan/Summary';
import { Call } from './Call';
import { MAX_POINTS, PointsQuery, readBody, readNewPoints, readParams, readPoint, readPointsQuery } from './input';
import { answerRead, dataReply, faultAt, pageReply, recordReply, Refusal, requireMatch } from './replies';
import { Site, succeed, Survey } from './Survey';

type PointChange = (site: Site, point: DrainPoint) => TransportResponse;

export function pointRoutes(survey: Survey, call: Call): TransportResponse | undefined {
  switch (call.route) {
    case 'GET /api/projects/:id/points':
      return answerRead(call, list(survey, readParams(call).id, readPointsQuery(call)));
    case 'POST /api/projects/:id/points':
      return create(survey, call);
    case 'GET /api/projects/:id/points/:uuid':
      return answerRead(call, recordReply(pointIn(survey.site(readParams(call).id), call.params.get('uuid'))));
    case 'PUT /api/projects/:id/points/:uuid':
      return update(survey, call);
    case 'DELETE /api/projects/:id/points/:uuid':
      return change(survey, call, (site, point) => {
        survey.removePoint(site, point);
        return dataReply(null);
      });
    case 'GET /api/projects/:id/summary':
      return answerRead(call, dataReply(summarize(survey.site(readParams(call).id))));
    default:
      return undefined;
  }
}

function list(survey: Survey, id: string, query: PointsQuery): TransportResponse {
  return pageReply(survey.site(id).points, query.page, query.limit);
}

function create(survey: Survey, call: Call): TransportResponse {
  const id = readParams(call).id;
  const points = readNewPoints(readBody(call));
  return survey.replays.once(call, () => {
    const site = survey.site(id);
    if (site.points.length + points.length > MAX_POINTS) {
      throw conflictAt('drainPoints', `A project holds at most ${MAX_POINTS} drain points`);
    }
    const taken = new Set<string>();
    survey.sites.forEach((each) => each.points.forEach((point) => taken.add(point.uuid)));
    points.forEach((point, index) => {
      if (taken.has(point.uuid)) {
        throw conflictAt(`drainPoints[${index}].uuid`, 'A drain point with this uuid already exists', point.uuid);
      }
      taken.add(point.uuid);
      survey.startVersions(point);
    });
    site.points = site.points.concat(points);
    return dataReply(points, 201);
  });
}

function update(survey: Survey, call: Call): TransportResponse {
  const uuid = readParams(call).uuid;
  const next = readPoint(readBody(call), uuid);
  return change(survey, call, (site, point) => {
    succeed(point, next);
    site.points[site.points.indexOf(point)] = next;
    return recordReply(next);
  });
}

function change(survey: Survey, call: Call, apply: PointChange): TransportResponse {
  const params = readParams(call);
  return survey.replays.once(call, () => {
    const site = survey.site(params.id);
    const point = pointIn(site, params.uuid);
    requireMatch(call, point);
    return apply(site, point);
  });
}

function pointIn(site: Site, uuid: string | undefined): DrainPoint {
  const point = site.points.find((each) => each.uuid === uuid);
  if (point === undefined) {
    throw new Refusal(404, 'Drain point not found');
  }
  return point;
}

function conflictAt(property: string, message: string, value?: string): Refusal {
  return new Refusal(409, message, faultAt(property, message, value));
}

function summarize(site: Site): Summary {
  const summary = new Summary();
  summary.projectId = site.project.id;
  summary.count = site.points.length;
  summary.meanCoefficient = meanCoefficient(site.points);
  summary.byType = DRAIN_POINT_TYPES.slice().sort().map((type) => {
    const points = site.points.filter((point) => point.drainPointType === type);
    const row = new TypeSummary();
    row.drainPointType = type;
    row.count = points.length;
    row.meanCoefficient = meanCoefficient(points);
    return row;
  }).filter((row) => row.count > 0);
  return summary;
}

function meanCoefficient(points: DrainPoint[]): number | null {
  const known = points.filter((point) => point.flowCoefficient !== null);
  const sum = known.reduce((total: number, point) => total + (point.flowCoefficient ?? 0), 0);
  return known.length === 0 ? null : Number((sum / known.length).toFixed(12));
}
