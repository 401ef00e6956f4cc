import { platform } from '../platform';
import { Reply } from './Reply';

// PHP prints these before the script's own output, as markup or as text, and the script goes on.
const NOTICES = /^(?:\s*(?:<br \/>\s*)?(?:<b>)?(?:PHP )?(?:Notice|Warning|Deprecated|Strict Standards)(?:<\/b>)?:[^]*? on line (?:<b>)?\d+(?:<\/b>)?(?:<br \/>)?)+\s*/;

/** A successful reply without the notices that PHP has put before its body. They do not make it a proxy's page. */
export function withoutNotice(reply: Reply): Reply {
  if (reply.status > 299 || reply.container() !== undefined) return reply;
  const notice = NOTICES.exec(reply.text())?.[0];
  if (notice === undefined) return reply;
  const headers = { ...reply.headers, 'content-type': 'application/json; charset=utf-8' };
  const body = platform.encodeText(reply.text().slice(notice.length));
  return new Reply({ status: reply.status, headers, body, redirects: reply.redirects });
}
