import { Router } from 'express';
import type { Database } from '../db/Database';
import { jsonBody } from '../http/body';
import { sendRead } from '../http/conditions';
import { HttpError } from '../http/HttpError';
import { idempotencyKey, sendWrite } from '../http/idempotency';
import { dataReply, send } from '../http/reply';
import { createDto } from '../validation/createDto';
import { validateDto } from '../validation/middleware';
import { authenticate, bearerToken, userOf } from './authenticate';
import { LoginDto, LogoutDto, RefreshDto, RegisterDto } from './dtos';
import { createInvite } from './invites';
import { limitGuessesAtOneAccount, limitGuessesFromOneAddress, limitRegistrations } from './limits';
import { verifyPassword } from './passwords';
import { register } from './register';
import type { Sessions } from './Sessions';
import { findCredentials } from './users';

const MAX_BODY_BYTES = 16 * 1024;

export function authRoutes(db: Database, sessions: Sessions): Router {
  const router = Router();
  const json = jsonBody(MAX_BODY_BYTES);
  const signedIn = authenticate(sessions);

  router.post('/register', json, validateDto(RegisterDto), limitRegistrations(), async (req, res) => {
    const userId = await register(db, req.body, idempotencyKey(res.req));
    send(res, dataReply(sessions.start(userId), 201));
  });

  const limits = [limitGuessesAtOneAccount(), limitGuessesFromOneAddress()];
  router.post('/login', json, validateDto(LoginDto), ...limits, async (req, res) => {
    const account = findCredentials(db, req.body.email);
    const verified = await verifyPassword(req.body.password, account?.passwordHash);
    if (!account || !verified) throw new HttpError(401, 'The email or the password is wrong');
    send(res, dataReply(sessions.start(account.userId)));
  });

  router.post('/refresh', json, validateDto(RefreshDto), (req, res) => {
    const session = sessions.refresh(req.body.refreshToken);
    if (!session) throw new HttpError(401, 'The session has ended. Sign in again');
    send(res, dataReply(session));
  });

  router.post('/logout', json, async (_req, res) => {
    const { refreshToken } = await createDto(LogoutDto, res.req.body ?? {});
    const token = refreshToken || bearerToken(res);
    if (!token) throw new HttpError(401, 'Send the refresh token or the access token of the session to end');
    sessions.end(token);
    send(res, dataReply(null));
  });

  router.get('/me', signedIn, (_req, res) => sendRead(res, dataReply(userOf(res))));

  router.post('/invites', signedIn, (_req, res) => {
    sendWrite(db, res, () => dataReply(createInvite(db, userOf(res).organization.id), 201));
  });

  return router;
}
