import { Router } from 'express';
import type { Response } from 'express';
import { userOf } from '../auth/authenticate';
import type { Database } from '../db/Database';
import { bytesBody, jsonBody } from '../http/body';
import { answeredUnchanged, requireMatch, sendRead } from '../http/conditions';
import { sendWrite } from '../http/idempotency';
import { dataReply, etagOf, listReply, recordReply } from '../http/reply';
import { PaginationQueryDto, UuidParamsDto } from '../validation/dtos';
import { validateDto, validateParamsDto, validateQueryDto } from '../validation/middleware';
import { CreateProjectDto, UpdateProjectDto } from './dtos';
import { listProjects } from './list';
import { readPicture } from './picture';
import { describePicture, pictureBytes, removePicture, savePicture } from './plan';
import { createProject, deleteProject, requireProject, updateProject } from './projects';
import { toProject } from './row';
import type { ProjectRow } from './row';

const MAX_BODY_BYTES = 1024 * 1024;
const MAX_PICTURE_BYTES = 20 * 1024 * 1024;

export function projectRoutes(db: Database): Router {
  const router = Router();
  const json = jsonBody(MAX_BODY_BYTES);
  const byId = validateParamsDto(UuidParamsDto);

  const find = (res: Response, id: string): ProjectRow => requireProject(db, userOf(res).organization.id, id);
  const findToChange = (res: Response, id: string): ProjectRow => {
    const row = find(res, id);
    requireMatch(res, toProject(row));
    return row;
  };

  router.get('/', validateQueryDto(PaginationQueryDto), (req, res) => {
    const { page, limit } = req.query;
    const { rows, total } = listProjects(db, userOf(res).organization.id, req.query);
    sendRead(res, listReply(rows.map(toProject), { page, limit, total }));
  });

  router.post('/', json, validateDto(CreateProjectDto), (req, res) => {
    sendWrite(db, res, () => recordReply(toProject(createProject(db, userOf(res).organization.id, req.body)), 201));
  });

  router.get('/:id', byId, (req, res) => sendRead(res, recordReply(toProject(find(res, req.params.id)))));

  router.put('/:id', byId, json, validateDto(UpdateProjectDto), (req, res) => {
    sendWrite(db, res, () => recordReply(toProject(updateProject(db, findToChange(res, req.params.id), req.body))));
  });

  router.delete('/:id', byId, (req, res) => {
    sendWrite(db, res, () => {
      deleteProject(db, findToChange(res, req.params.id));
      return dataReply(null);
    });
  });

  router.get('/:id/plan', byId, (req, res) => {
    db.read(() => {
      const project = find(res, req.params.id);
      const { contentType, hash } = describePicture(db, project);
      if (!answeredUnchanged(res, etagOf(hash))) res.type(contentType).send(pictureBytes(db, project));
    });
  });

  router.put('/:id/plan', byId, bytesBody(MAX_PICTURE_BYTES), (req, res) => {
    const picture = readPicture(res.req.body ?? Buffer.alloc(0));
    sendWrite(db, res, () => recordReply(toProject(savePicture(db, findToChange(res, req.params.id), picture))));
  });

  router.delete('/:id/plan', byId, (req, res) => {
    sendWrite(db, res, () => recordReply(toProject(removePicture(db, findToChange(res, req.params.id)))));
  });

  return router;
}
