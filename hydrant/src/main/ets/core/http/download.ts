import { ApiErrorKind } from './ApiErrorKind';
import { ApiResponse } from './ApiResponse';
import { call } from './call';
import { faultOf, fileFailure } from './faults';
import type { FileSink } from './FileSink';
import type { RequestOptions } from './options';
import { PathSink } from './PathSink';
import type { ClientContext } from './prepare';

export interface DownloadOptions extends RequestOptions {
  /** Default GET. */
  method?: string;
}

export function download(
  client: ClientContext, path: string, file: string | FileSink, options: DownloadOptions,
): Promise<ApiResponse> {
  const sink = typeof file === 'string' ? new PathSink(file) : file;
  let settled = false;
  const discard = async (): Promise<void> => {
    try {
      await sink.discard();
    } catch {
      // There may be nothing to remove, and the first failure is the one to report.
    }
  };
  const unlimited = { ...options, maxResponseBytes: options.maxResponseBytes ?? Infinity };
  return call(client, options.method?.toUpperCase() ?? 'GET', path, unlimited, {
    sink,
    async finish(outcome, _, fail) {
      // The second time, a handler has replaced the response.
      if (settled) return new ApiResponse(outcome);
      settled = true;
      // An export by POST is often answered with a redirect to its file.
      const { objection } = outcome;
      const error = outcome.error ?? (objection?.kind === ApiErrorKind.Redirected ? undefined : objection);
      // A 304, or a 404 that successOn allows, is not the file.
      if (error || outcome.reply.status > 299) {
        await discard();
        return new ApiResponse({ ...outcome, error });
      }
      try {
        await sink.commit();
        return new ApiResponse(outcome);
      } catch (thrown) {
        await discard();
        return new ApiResponse(fail(faultOf(fileFailure(thrown), ApiErrorKind.File)));
      }
    },
  });
}
