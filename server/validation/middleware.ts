import type { NextFunction, Response } from 'express';
import { createDto } from './createDto';
import type { DtoClass } from './createDto';
import { DtoValidationError } from './DtoValidationError';
import type { ErrorResponseDto } from './responses';

type RequestPart = 'body' | 'query' | 'params';

/** Express infers the type of `req.body`, `req.query` or `req.params` in the route's later handlers from this. */
export type DtoMiddleware<Part extends RequestPart, T> = (
  req: { [Key in Part]: T },
  res: Response,
  next: NextFunction,
) => Promise<void>;

/** Replaces `req.body` with a validated instance, or answers 400 "Validation failed". */
export function validateDto<T extends object>(Dto: DtoClass<T>): DtoMiddleware<'body', T> {
  return validatePart('body', Dto, 'Validation failed');
}

/** Replaces `req.query` with a validated instance, or answers 400 "Query validation failed". */
export function validateQueryDto<T extends object>(Dto: DtoClass<T>): DtoMiddleware<'query', T> {
  return validatePart('query', Dto, 'Query validation failed');
}

/** Replaces `req.params` with a validated instance, or answers 400 "Parameters validation failed". */
export function validateParamsDto<T extends object>(Dto: DtoClass<T>): DtoMiddleware<'params', T> {
  return validatePart('params', Dto, 'Parameters validation failed');
}

function validatePart<Part extends RequestPart, T extends object>(
  part: Part,
  Dto: DtoClass<T>,
  failure: string,
): DtoMiddleware<Part, T> {
  return async (req, res, next) => {
    try {
      const value = await createDto(Dto, req[part]);
      // In Express 5, `req.query` is a getter that ignores assignment.
      Object.defineProperty(req, part, { value, writable: true, enumerable: true, configurable: true });
    } catch (error) {
      if (!(error instanceof DtoValidationError)) return next(error);
      res.status(400).json({ success: false, error: failure, details: error.details } satisfies ErrorResponseDto);
      return;
    }
    next();
  };
}
