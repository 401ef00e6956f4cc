import express from 'express';
import type { Express, NextFunction, Request, Response } from 'express';
import { authenticate } from './auth/authenticate';
import { authRoutes } from './auth/routes';
import type { Sessions } from './auth/Sessions';
import type { Database } from './db/Database';
import { sendRead } from './http/conditions';
import { HttpError } from './http/HttpError';
import { dataReply, errorReply, send } from './http/reply';
import { pointRoutes } from './points/routes';
import { projectRoutes } from './projects/routes';
import { PEOPLE } from './sample';
import { handleErrors } from './validation/handleErrors';

export function createApp(db: Database, sessions: Sessions, behindProxy: boolean): Express {
  const app = express();
  app.disable('x-powered-by');
  // Reads set their own ETag.
  app.disable('etag');
  app.set('trust proxy', behindProxy ? 1 : false);
  app.use((_req, res, next) => {
    res.set({ 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' });
    next();
  });

  app.get('/api/people', (_req, res) => sendRead(res, dataReply(PEOPLE)));
  app.use('/api/auth', authRoutes(db, sessions));
  app.use('/api/projects', authenticate(sessions), projectRoutes(db), pointRoutes(db));
  app.use((req) => {
    throw new HttpError(404, `There is no route ${req.method} ${req.path}`);
  });

  app.use((error: unknown, req: Request, res: Response, next: NextFunction) => {
    // A read that failed has set its ETag already.
    if (!res.headersSent) res.removeHeader('ETag');
    if (error instanceof HttpError) send(res, errorReply(error));
    else handleErrors(error, req, res, next);
  });
  return app;
}
