import { createSession, Request } from './http/rcp';
import { strictKit } from './strict';

export const rcp = strictKit('rcp', { createSession, Request });
