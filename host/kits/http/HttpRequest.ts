import { device } from '../../ui/screen';
import { strictKit } from '../strict';
import { kitError } from './errors';
import { type KitOptions, parseOptions } from './parseOptions';
import { type KitResponse, toResponse } from './toResponse';
import { transfer } from './transfer';

type Callback = (error: unknown, response?: KitResponse) => void;

export interface HttpRequest {
  request(url: string, options?: KitOptions | Callback, callback?: Callback): Promise<KitResponse> | undefined;
  destroy(): void;
}

let undestroyed = 0;

/** How many objects from `createHttp` were never destroyed. On a device each is a leak. */
export function undestroyedRequests(): number {
  return undestroyed;
}

export function createHttp(): HttpRequest {
  let destroyed = false;
  undestroyed++;

  async function send(url: string, options: KitOptions): Promise<KitResponse> {
    if (typeof url !== 'string') throw kitError('parameter');
    if (device.permissions && !device.permissions.includes('ohos.permission.INTERNET')) throw kitError('permission');
    const plan = parseOptions(url, options);
    if (destroyed) throw kitError('unknown');
    return toResponse(await transfer(plan, () => destroyed), options.expectDataType);
  }

  return strictKit<HttpRequest>('HttpRequest', {
    request(url, options, callback) {
      const done = typeof options === 'function' ? options : callback;
      const response = send(url, typeof options === 'object' ? options : {});
      if (!done) return response;
      response.then((value) => done(undefined, value), done);
      return undefined;
    },
    destroy() {
      if (!destroyed) undestroyed--;
      destroyed = true;
    },
  });
}
