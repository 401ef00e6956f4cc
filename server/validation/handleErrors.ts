import type { NextFunction, Request, Response } from 'express';
import { DtoValidationError } from './DtoValidationError';
import type { ErrorResponseDto } from './responses';

/** The fields that Express, its body parsers and http-errors put on an error. */
interface StatusError {
  status?: unknown;
  expose?: boolean;
  type?: string;
  limit?: number;
  message?: string;
}

/**
 * Error middleware that keeps every failure in the one format. Bad JSON, an oversized body, a `DtoValidationError`
 * and any error with a 4xx `status` are explained to the client. All else is logged and answered with a bare 500.
 */
export function handleErrors(error: unknown, req: Request, res: Response, next: NextFunction): void {
  if (res.headersSent) return next(error);
  const [status, reply] = explain(error);
  if (status === 500) console.error(`${req.method} ${req.path} failed:`, error);
  res.status(status).json(reply);
}

function explain(error: unknown): [number, ErrorResponseDto] {
  if (error instanceof DtoValidationError) {
    return [400, { success: false, error: 'Validation failed', details: error.details }];
  }
  const { status, expose, type, limit, message = '' } = (error ?? {}) as StatusError;
  if (typeof status !== 'number' || status < 400 || status > 499) {
    return [500, { success: false, error: 'Internal server error' }];
  }
  if (type === 'entity.parse.failed') {
    // The parser's own message quotes the body, and with it any password.
    const position = / at position \d+/.exec(message)?.[0] ?? '';
    return [status, bodyFault(`The body is not valid JSON${position}`)];
  }
  if (type === 'entity.too.large') return [status, bodyFault(`The body is larger than the limit of ${limit} bytes`)];
  const text = expose === false ? 'The request was refused' : message;
  return [status, type === undefined ? { success: false, error: text } : bodyFault(text)];
}

function bodyFault(message: string): ErrorResponseDto {
  return { success: false, error: message, details: [{ property: '', constraints: [message] }] };
}
