import { Router } from 'express';
import type { Response } from 'express';
import { userOf } from '../auth/authenticate';
import type { Database } from '../db/Database';
import { jsonBody } from '../http/body';
import { answeredUnchanged, requireMatch, sendRead } from '../http/conditions';
import { sendWrite } from '../http/idempotency';
import { dataReply, etagOf, listReply, recordReply, send } from '../http/reply';
import { requireProject } from '../projects/projects';
import type { ProjectRow } from '../projects/row';
import { UuidParamsDto } from '../validation/dtos';
import { validateDto, validateParamsDto, validateQueryDto } from '../validation/middleware';
import { CreatePointsDto, PointParamsDto, PointsQueryDto, UpdatePointDto } from './dtos';
import { countPoints, createPoints, deletePoint, listPoints, requirePoint, updatePoint } from './points';
import { toDrainPoint } from './row';
import type { PointRow } from './row';
import { summarize } from './summary';

const MAX_BODY_BYTES = 4 * 1024 * 1024;

export function pointRoutes(db: Database): Router {
  const router = Router();
  const json = jsonBody(MAX_BODY_BYTES);
  const byProject = validateParamsDto(UuidParamsDto);
  const byPoint = validateParamsDto(PointParamsDto);

  const projectOf = (res: Response, id: string): ProjectRow => requireProject(db, userOf(res).organization.id, id);
  const find = (res: Response, { id, uuid }: PointParamsDto): PointRow => requirePoint(db, projectOf(res, id), uuid);
  const findToChange = (res: Response, params: PointParamsDto): PointRow => {
    const row = find(res, params);
    requireMatch(res, toDrainPoint(row));
    return row;
  };

  router.get('/:id/points', byProject, validateQueryDto(PointsQueryDto), (req, res) => {
    const { page, limit } = req.query;
    db.read(() => {
      const project = projectOf(res, req.params.id);
      // An unchanged poll ends here, without reading a point.
      if (answeredUnchanged(res, etagOf(`${project.points_tag}.${page}.${limit}`))) return;
      const points = listPoints(db, project, req.query).map(toDrainPoint);
      send(res, listReply(points, { page, limit, total: countPoints(db, project) }));
    });
  });

  router.post('/:id/points', byProject, json, validateDto(CreatePointsDto), (req, res) => {
    sendWrite(db, res, () => {
      const rows = createPoints(db, projectOf(res, req.params.id), req.body.drainPoints);
      return dataReply(rows.map(toDrainPoint), 201);
    });
  });

  router.get('/:id/points/:uuid', byPoint, (req, res) => {
    sendRead(res, recordReply(toDrainPoint(find(res, req.params))));
  });

  router.put('/:id/points/:uuid', byPoint, json, validateDto(UpdatePointDto), (req, res) => {
    sendWrite(db, res, () => recordReply(toDrainPoint(updatePoint(db, findToChange(res, req.params), req.body))));
  });

  router.delete('/:id/points/:uuid', byPoint, (req, res) => {
    sendWrite(db, res, () => {
      deletePoint(db, findToChange(res, req.params));
      return dataReply(null);
    });
  });

  router.get('/:id/summary', byProject, async (req, res) => {
    const project = projectOf(res, req.params.id);
    if (!answeredUnchanged(res, etagOf(project.points_tag))) send(res, dataReply(await summarize(db, project)));
  });

  return router;
}
