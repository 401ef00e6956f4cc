// The arguments of an operation's functions, and the code that makes a request of them.
import type { Member, Operation, Parameter } from './api';
import { fieldNames, pascalCase } from './names';
import { HELPERS, type SourceFile } from './Output';
import { placeholderOf } from './pages';
import { argumentNames, argumentType, pathCode, stepCode } from './paths';
import { comment, enclose, quote } from './text';

export class Request {
  private readonly inPath: Parameter[];
  /** All other parameters, which are the fields of one argument. */
  private readonly named: Parameter[];
  private readonly names = new Map<Parameter, string>();
  private readonly paramsType: string;

  /**
   * @param paged The parameters that the operation's query fills in itself.
   * @param alone There is no file of helpers.
   */
  constructor(
    private readonly operation: Operation,
    private readonly file: SourceFile,
    private readonly paged: Member[],
    private readonly alone: boolean,
  ) {
    this.inPath = operation.parameters.filter(({ place }) => place === 'path');
    this.named = operation.parameters.filter(({ place }) => place !== 'path');
    argumentNames(this.inPath).forEach((name, index) => this.names.set(this.inPath[index], name));
    fieldNames(this.named.map(({ key }) => key)).forEach((name, index) => this.names.set(this.named[index], name));
    this.paramsType = this.named.length === 0 ? '' : file.output.claim(`${pascalCase(operation.name)}Params`);
  }

  /** The interface of the named parameters, if there are any. */
  declaration(): string {
    const fields = this.named.map(
      (each) =>
        `${comment(each.doc, '  ')}  ${this.names.get(each)}${this.isOptional(each) ? '?' : ''}: ${this.typeText(each)};`,
    );
    return fields.length === 0 ? '' : `export interface ${this.paramsType} {\n${fields.join('\n')}\n}`;
  }

  /** The names and descriptions of the parameters in the path. */
  pathDocs(): string[] {
    return this.inPath.filter(({ doc }) => doc).map((each) => `${this.names.get(each)}: ${each.doc}`);
  }

  signature(forQuery: boolean): string[] {
    const { body } = this.operation;
    const parts = this.given(this.inPath, forQuery).map(
      (each) => `${this.names.get(each)}: ${argumentType(each, this.file)}`,
    );
    if (body !== undefined) {
      parts.push(`body: ${body.kind === 'file' ? 'Uint8Array | string' : this.file.typeText(body, true)}`);
    }
    if (this.given(this.named, forQuery).length > 0) {
      parts.push(`params: ${this.paramsType}${this.named.every((each) => this.isOptional(each)) ? ' = {}' : ''}`);
    }
    return parts;
  }

  /** @param path The operation's own, or the start of it. */
  path(forQuery: boolean, path: string = this.operation.path): string {
    const filledByQuery = forQuery ? this.inPath.filter((each) => this.paged.includes(each)) : [];
    return pathCode(path, (key) => {
      const parameter = this.inPath.find((each) => each.key === key);
      if (parameter === undefined) return { text: key };
      if (filledByQuery.includes(parameter)) return { text: placeholderOf(parameter) };
      const name = this.names.get(parameter)!;
      return { code: this.alone ? `encodeURIComponent(${name})` : stepCode(parameter, name, this.file) };
    });
  }

  /** Statements that the options need. */
  statements(forQuery: boolean): string[] {
    const form = this.entries('form', forQuery);
    if (!this.hasForm() || this.isMultipart()) return [];
    return [enclose(`const body: Record<string, ${this.file.use('QueryValue')}> = {`, form, '};', '  ')];
  }

  options(forQuery: boolean): string[] {
    const { body, contentType } = this.operation;
    const options: string[] = [];
    const add = (open: string, entries: string[], close: string): void => {
      options.push(enclose(open, entries, close, '    ').trimStart());
    };
    const query = this.entries('query', forQuery);
    if (query.length > 0) add('query: {', query, '}');
    const headers = this.entries('header', forQuery);
    if (headers.length > 0) add(`customHeaders: ${this.file.use('headersOf', HELPERS)}({`, headers, '})');

    if (this.hasForm() && this.isMultipart()) {
      const types = this.named
        .filter(({ partType }) => partType !== undefined)
        .map(({ key, partType }) => `${quote(key)}: ${quote(partType!)}`);
      const close = types.length === 0 ? '})' : `}, { ${types.join(', ')} })`;
      add(`body: ${this.file.use('multipartOf', HELPERS)}({`, this.entries('form', forQuery), close);
    } else if (this.hasForm() || body !== undefined) {
      // The client sends a string as it is, without the quotes that JSON needs.
      const isText = body !== undefined && ['string', 'choice', 'enum', 'either', 'int64'].includes(body.kind);
      options.push(`body: ${isText ? `${this.file.use('toJson')}(body)` : this.bodyCode()}`);
      if (contentType !== undefined && (isText || body?.kind === 'file' || contentType !== 'application/json')) {
        options.push(`contentType: ${quote(contentType)}`);
      }
    }
    return options;
  }

  private bodyCode(): string {
    const { omittedKey } = this.operation;
    return omittedKey === undefined ? 'body' : `${this.file.use('withoutKey', HELPERS)}(body, ${quote(omittedKey)})`;
  }

  private hasForm(): boolean {
    return this.named.some(({ place }) => place === 'form');
  }

  private isMultipart(): boolean {
    return this.operation.contentType?.startsWith('multipart/') ?? false;
  }

  private isOptional(parameter: Parameter): boolean {
    return parameter.optional || this.paged.includes(parameter);
  }

  private given(parameters: Parameter[], forQuery: boolean): Parameter[] {
    return parameters.filter((each) => !forQuery || !this.paged.includes(each));
  }

  private typeText({ type }: Parameter): string {
    const isFile = type.kind === 'file' || (type.kind === 'list' && type.item.kind === 'file');
    if (isFile) return this.file.use('FilePart', HELPERS) + (type.kind === 'list' ? '[]' : '');
    return this.file.typeText(type, true);
  }

  private entries(place: Parameter['place'], forQuery: boolean): string[] {
    return this.given(this.named, forQuery)
      .filter((each) => each.place === place)
      .map((each) => `${quote(each.key)}: ${this.valueOf(each)}`);
  }

  private valueOf(parameter: Parameter): string {
    const { type, separator } = parameter;
    const value = `params.${this.names.get(parameter)}`;
    const asJson = (): string => `${value} === undefined ? undefined : ${this.file.use('toJson')}(${value})`;
    if (parameter.asJson) return asJson();
    if (type.kind === 'list' && separator !== undefined) {
      return `${value}${this.isOptional(parameter) ? '?' : ''}.join(${quote(separator)})`;
    }
    if (parameter.place === 'form' && this.isMultipart()) return value;
    if (type.kind === 'list') {
      const isPlain = ['string', 'number', 'choice', 'enum'].includes(type.item.kind);
      return isPlain ? value : `${this.file.use('texts', HELPERS)}(${value})`;
    }
    return type.kind === 'model' || type.kind === 'map' || type.kind === 'json' ? asJson() : value;
  }
}
