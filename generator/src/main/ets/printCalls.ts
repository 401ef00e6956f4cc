// Prints the client's options, a function for each operation, and a query for each read.
import { modelOf, type Operation, rowsOf } from './api';
import { HELPERS, type SourceFile, StateVersion } from './Output';
import { pagingOf } from './pages';
import { type Reading, readingOf } from './replies';
import { Request } from './Request';
import { comment, enclose, literal, quote } from './text';
import type { Convention } from './wrappers';

export function printClient(baseUrl: string, convention: Convention, file: SourceFile): string[] {
  const { codeField, messageField, success, signIn, envelope } = convention;
  const options = [`envelope: ${quote(envelope)}`];
  if (convention.ignoresCodes) options.unshift('resultCode: null');
  if (codeField !== undefined) {
    const parts = [`field: ${quote(codeField)}`, `success: [${success.map(literal).join(', ')}]`];
    if (signIn.length > 0) parts.push(`signIn: [${signIn.map(literal).join(', ')}]`);
    if (messageField !== undefined) parts.push(`messageField: ${quote(messageField)}`);
    options.unshift(enclose('resultCode: {', parts, '}', '    ').trimStart());
  }
  const unknown =
    codeField !== undefined && success.length === 0
      ? '  // This reply does not show which code means success. Put it in `success`.\n'
      : '';
  return [
    `export const BASE_URL: string = ${quote(baseUrl)};`,
    `/** For \`new HttpClient(BASE_URL, clientOptions())\`. */
export function clientOptions(): ${file.use('HttpClientOptions')} {
${unknown}${enclose('return {', options, '};', '  ')}
}`,
  ];
}

/** What an operation's functions are printed from. */
interface Parts {
  request: Request;
  reading: Reading;
  paging: string[];
}

export class CallPrinter {
  private readonly printed = new Map<Operation, Parts>();

  /** @param alone The file is pasted and then edited, so its functions take no options, and need no helpers. */
  constructor(
    private readonly file: SourceFile,
    private readonly convention: Convention,
    private readonly alone: boolean,
  ) {}

  /** The parts of the file, the query last. */
  print(operation: Operation): string[] {
    const { output } = this.file;
    if (operation.body !== undefined) output.markSent(operation.body);
    operation.parameters.forEach(({ type }) => output.markSent(type));
    const reading = readingOf(operation, this.convention);
    const paging = reading.rows && pagingOf(operation, reading.rows);
    const request = new Request(operation, this.file, paging?.own ?? [], this.alone);
    this.printed.set(operation, { request, reading, paging: paging?.options ?? [] });
    return [request.declaration(), this.call(operation, request, reading), this.query(operation)];
  }

  /**
   * A second query, for a read whose path does not show which collection writes its records. The first stays as it
   * is, as a program may have a collection of its own at that path.
   *
   * @param base The collection's path, with the operation's names for its parameters.
   */
  printEditable(operation: Operation, collection: string, base: string): string {
    const { request } = this.printed.get(operation)!;
    return this.query(operation, {
      suffix: 'EditableQuery',
      doc: `What \`${operation.name}\` reads, kept live, with the writes of \`${collection}\`.`,
      option: `collection: ${request.path(true, base)}`,
    });
  }

  private call(operation: Operation, request: Request, reading: Reading): string {
    const { file } = this;
    const value = reading.value?.kind === 'file' ? undefined : reading.value;
    const options = request.options(false).concat(this.replyOptions(reading, value && reading.envelope));
    const values = [quote(operation.method), request.path(false)];
    let method = 'send';
    let result: string;
    if (value === undefined) {
      result = file.use('ApiResponse');
    } else {
      const model = modelOf(value) ?? rowsOf(value);
      const type = file.typeText(value, model !== undefined);
      method = `sendAs<${type}>`;
      result = `${file.use('ApiResult')}<${type}>`;
      values.push(model === undefined ? 'undefined' : file.nameOf(model));
    }
    const doc = [operation.doc, request.pathDocs().join('\n')].filter((part) => part).join('\n\n');
    return (
      comment(doc, '', operation.deprecated ? ['@deprecated'] : []) +
      this.function({
        head: `export async function ${operation.name}(`,
        parameters: [`client: ${file.use('HttpClient')}`, ...request.signature(false)],
        result: `Promise<${result}>`,
        statements: request.statements(false),
        optionsType: () => file.use('RequestOptions'),
        options,
        callee: `client.${method}`,
        values,
      })
    );
  }

  private query(operation: Operation, variant?: { suffix: string; doc: string; option: string }): string {
    const { file } = this;
    const { request, reading, paging } = this.printed.get(operation)!;
    const { rows, record, bytes } = reading;
    const model = rows?.model ?? record?.model;
    if (model === undefined && !bytes) return '';
    const kind = `${rows ? 'List' : bytes ? 'Bytes' : ''}Query${file.output.version === StateVersion.V2 ? 'V2' : ''}`;
    const name = model && file.nameOf(model);
    const result = file.use(kind) + (name === undefined ? '' : `<${name}>`);
    const method = operation.method === 'GET' ? [] : [`method: ${quote(operation.method)}`];
    const what = bytes ? `The bytes that \`${operation.name}\` reads` : `What \`${operation.name}\` reads`;
    return (
      comment(variant?.doc ?? `${what}, kept live. Hold it in the page's state, and \`start()\` it.`) +
      this.function({
        head: `export function ${file.output.claim(operation.name + (variant?.suffix ?? 'Query'))}(`,
        parameters: [`account: ${file.use('AccountSource')}`, ...request.signature(true)],
        result,
        statements: request.statements(true),
        optionsType: () => (rows ? `${file.use('ListOptions')}<${name}>` : file.use('QueryOptions')),
        options: [
          ...method,
          ...request.options(true),
          ...this.replyOptions(reading, rows?.path ?? record?.envelope),
          ...paging,
          ...(variant ? [variant.option] : []),
        ],
        callee: `new ${result}`,
        values: ['account', request.path(true), ...(name === undefined ? [] : [`${file.use('classOf')}(${name})`])],
      })
    );
  }

  /** Only where this reply departs from what the client says. */
  private replyOptions({ ignoresCodes }: Reading, envelope: string | undefined): string[] {
    const options = ignoresCodes ? ['resultCode: null'] : [];
    if (envelope !== undefined && envelope !== this.convention.envelope) options.push(`envelope: ${quote(envelope)}`);
    return options;
  }

  private function(plan: FunctionPlan): string {
    const parameters = this.alone ? plan.parameters : [...plan.parameters, `options?: ${plan.optionsType()}`];
    const lines = plan.statements.slice();
    const values = plan.values.slice();
    if (plan.options.length > 0) {
      lines.push(enclose(`const request: ${plan.optionsType()} = {`, plan.options, '};', '  '));
      values.push(this.alone ? 'request' : `${this.file.use('withOptions', HELPERS)}(request, options)`);
    } else if (!this.alone) {
      values.push('options');
    }
    lines.push(enclose(`return ${plan.callee}(`, values, ');', '  '));
    return `${enclose(plan.head, parameters, `): ${plan.result} {`)}\n${lines.join('\n')}\n}`;
  }
}

/** A function that makes its options, and passes them to `callee` after `values`. All of it is code. */
interface FunctionPlan {
  head: string;
  parameters: string[];
  result: string;
  statements: string[];
  /** Asked for only if it is needed, as that imports it. */
  optionsType: () => string;
  options: string[];
  callee: string;
  values: string[];
}
