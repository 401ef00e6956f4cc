// Reads how requests prove who sends them, and prints the set-up for a client and for a UserSession.
import { comment, enclose, quote, type SourceFile } from '../../generator/src/main/ets/index';
import { type Description, isNode, type Node, nodesOf, textOf } from './Description';
import type { Endpoint } from './endpoints';

export type Security =
  | { kind: 'token'; header: string; scheme: string; tokenUrl?: string }
  | { kind: 'clientCredentials'; tokenUrl: string }
  | { kind: 'basic' | 'cookie' };

const bearer = (tokenUrl?: string): Security => ({ kind: 'token', header: 'Authorization', scheme: 'Bearer', tokenUrl });

function oauthOf(node: Node): Security {
  // Swagger 2 has one flow, in the scheme itself.
  const flows: Node = isNode(node.flows) ? node.flows : { [textOf(node.flow)]: node };
  const forApps = flows.clientCredentials ?? flows.application;
  if (isNode(forApps) && Object.keys(flows).length === 1) {
    return { kind: 'clientCredentials', tokenUrl: textOf(forApps.tokenUrl) };
  }
  return bearer(textOf(flows.password?.tokenUrl) || undefined);
}

function apiKeyOf(name: string, node: Node, note: (text: string) => void): Security | undefined {
  const header = textOf(node.name);
  if (node.in === 'cookie') return { kind: 'cookie' };
  if (node.in !== 'header' || !/^[\w-]+$/.test(header)) return undefined;
  if (header.toLowerCase() !== 'authorization') return { kind: 'token', header, scheme: '' };
  // Swagger 2 has no bearer scheme, so people declare the header, and say the rest in words.
  const word = /\b(Bearer|Token)\s+[<{[]/.exec(textOf(node.description))?.[1];
  const scheme = word ?? (/bearer/i.test(`${name} ${textOf(node.description)}`) ? 'Bearer' : '');
  note(`the token goes as "Authorization: ${`${scheme} <token>`.trim()}"; for another word before it, pass a scheme`);
  return { kind: 'token', header, scheme };
}

function securityOf(name: string, node: Node, note: (text: string) => void): Security | undefined {
  const type = textOf(node.type).toLowerCase();
  const scheme = textOf(node.scheme).toLowerCase();
  if (type === 'basic' || (type === 'http' && scheme === 'basic')) return { kind: 'basic' };
  if (type === 'openidconnect' || (type === 'http' && scheme === 'bearer')) return bearer();
  if (type === 'oauth2') return oauthOf(node);
  return type === 'apikey' ? apiKeyOf(name, node, note) : undefined;
}

function adviceFor(node: Node): string {
  const key = JSON.stringify(textOf(node.name));
  if (node.in === 'header') return `put ${key} in the client's customHeaders`;
  if (node.in === 'query') return `add ${key} to the URL in the client's beforeSend`;
  return node.in === 'cookie' ? 'give the client or the session cookies' : 'give an authClient to the calls that need it';
}

/** What names a user comes before what may be an app's key. */
function rankOf(security: Security): number {
  if (security.kind === 'token') return security.header.toLowerCase() === 'authorization' ? 0 : 1;
  return security.kind === 'cookie' ? 2 : 3;
}

/** The scheme that most of the operations take. Each other one is noted. */
export function readSecurity(description: Description, endpoints: Endpoint[]): Security | undefined {
  const { root } = description;
  const declared = new Map(nodesOf(root.components?.securitySchemes ?? root.securityDefinitions));
  const uses = new Map<string, number>();
  for (const { node } of endpoints) {
    const names = new Set(nodesOf(node.security ?? root.security).flatMap(([, each]) => Object.keys(each)));
    for (const name of names) {
      if (declared.has(name)) uses.set(name, (uses.get(name) ?? 0) + 1);
      else description.note(node, `its security names ${JSON.stringify(name)}, which is not declared`);
    }
  }
  // Many descriptions declare a scheme, and never say where it applies.
  const schemes = [...declared]
    .filter(([name]) => uses.size === 0 || uses.has(name))
    .map(([name, node]) => {
      const notes: string[] = [];
      return { node, notes, count: uses.get(name) ?? 0, security: securityOf(name, node, (text) => notes.push(text)) };
    });
  const [chosen] = schemes
    .filter(({ security }) => security !== undefined)
    .sort((a, b) => b.count - a.count || rankOf(a.security!) - rankOf(b.security!));
  for (const { node, notes } of schemes) {
    const texts = node === chosen?.node ? notes : [`this scheme is not set up; ${adviceFor(node)}`];
    texts.forEach((text) => description.note(node, text));
  }
  return chosen?.security;
}

interface AuthClient {
  doc: string;
  parameters: string[];
  /** The library's class, and the code of its arguments. */
  name: string;
  values: string[];
}

function authClientOf(security: Security): AuthClient {
  switch (security.kind) {
    case 'token':
      return {
        doc: '`getToken` is asked at first, and again when the server refuses a token.',
        parameters: ['getToken: () => Promise<string>', `scheme: string = ${quote(security.scheme)}`],
        name: 'DelegateBearerAuthClient',
        values: ['getToken', `{ header: ${quote(security.header)}, scheme: scheme }`],
      };
    case 'clientCredentials':
      return {
        doc: `The description's token URL is ${security.tokenUrl}`,
        parameters: ['clientId: string', 'secret: string', `tokenUrl: string = ${quote(security.tokenUrl)}`, 'scope?: string'],
        name: 'OAuthClient',
        values: ['{ tokenRequestUri: tokenUrl, clientId: clientId, secret: secret, scope: scope }'],
      };
    case 'basic':
      return {
        doc: 'It sends HTTP Basic.',
        parameters: ['userName: string', 'password: string'],
        name: 'BasicAuthClient',
        values: ['userName', 'password'],
      };
    case 'cookie':
      return {
        doc: "Give the client `cookies` too. `signIn` follows a 401, and its login fills them.",
        parameters: ['signIn: () => Promise<void>'],
        name: 'CookieAuthClient',
        values: ['signIn'],
      };
  }
}

/** The options of a UserSession that the description settles, as code, and what is left to say. */
function sessionOf(security: Security): { doc: string; settings: [string, string][] } | undefined {
  if (security.kind === 'clientCredentials') return undefined;
  if (security.kind === 'token') {
    const from = security.tokenUrl === undefined ? '' : ` A password is exchanged for it at ${security.tokenUrl}`;
    const settings: [string, string][] = [['header', quote(security.header)], ['scheme', quote(security.scheme)]];
    return { doc: `Give \`userId\` and \`token\`.${from}`, settings };
  }
  if (security.kind === 'cookie') return { doc: 'Give `userId`; a cookie does the rest.', settings: [['cookies', 'true']] };
  return { doc: 'Give `userId`, and as `token` the Base64 of `name:password`.', settings: [['scheme', quote('Basic')]] };
}

export function printSecurity(security: Security, file: SourceFile): string[] {
  const { doc, parameters, name, values } = authClientOf(security);
  const head = `export function ${file.output.claim('createAuthClient')}(`;
  const parts = [
    `${comment(`The \`authClient\` of a client without a UserSession.\n${doc}`)}\
${enclose(head, parameters, `): ${file.use('IAuthClient')} {`)}
${enclose(`return new ${file.use(name)}(`, values, ');', '  ')}
}`,
  ];
  const session = sessionOf(security);
  if (session !== undefined) {
    const type = `${file.use('UserSessionOptions')}<T>`;
    const lines = session.settings.map(([key, value]) => `  options.${key} = options.${key} ?? ${value};\n`);
    parts.push(`${comment(`The options of a UserSession, with the way in which this API takes its credentials.\n${session.doc}`)}\
export function ${file.output.claim('sessionOptions')}<T>(options: ${type}): ${type} {
${lines.join('')}  return options;
}`);
  }
  return parts;
}
