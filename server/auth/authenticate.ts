import type { Response } from 'express';
import type { Middleware } from '../http/body';
import { HttpError } from '../http/HttpError';
import type { Sessions } from './Sessions';
import type { User } from './users';

export function bearerToken(res: Response): string | undefined {
  return /^Bearer +(\S+)$/i.exec(res.req.get('Authorization') ?? '')?.[1];
}

export function authenticate(sessions: Sessions): Middleware {
  return (_req, res, next) => {
    const token = bearerToken(res);
    if (token === undefined) throw new HttpError(401, 'Sign in, and send the access token as "Authorization: Bearer"');
    res.locals.user = sessions.userFor(token);
    if (!res.locals.user) throw new HttpError(401, 'The access token is wrong or has expired');
    next();
  };
}

/** The signed-in user, in handlers after `authenticate`. */
export function userOf(res: Response): User {
  return res.locals.user as User;
}
