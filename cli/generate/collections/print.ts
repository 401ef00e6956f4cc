// Prints the function that makes a resource's Collection.
import {
  argumentNames,
  argumentType,
  camelCase,
  comment,
  enclose,
  HELPERS,
  type Parameter,
  pathCode,
  quote,
  singular,
  type SourceFile,
  stepCode,
} from '../../../generator/src/main/ets/index';
import type { CollectionPlan } from './plan';
import type { Candidate } from './resources';
import type { Body, Route } from './routes';

/** The parameters of the path above the records, such as the project of `/projects/{id}/points`. */
function parentsOf({ operation, base }: Candidate): Parameter[] {
  return operation.parameters.filter(({ place, key }) => place === 'path' && base.includes(`{${key}}`));
}

/** `pointCollection`. If that is taken, more of the path goes before it. */
export function nameCollection({ create }: CollectionPlan, { output }: SourceFile): string {
  const steps = create.candidate.base.split('/').filter((step) => step !== '' && !step.startsWith('{'));
  const names = steps.map((_, index) => camelCase(`${steps.slice(-1 - index).map(singular).join(' ')} collection`));
  return output.claim(names.find((name) => output.isFree(name)) ?? names[0] ?? 'recordCollection');
}

class CollectionPrinter {
  private readonly parents: Parameter[];
  private readonly names: string[];

  constructor(
    private readonly plan: CollectionPlan,
    private readonly file: SourceFile,
  ) {
    this.parents = parentsOf(plan.create.candidate);
    this.names = argumentNames(this.parents);
  }

  print(name: string): string {
    const { plan, file } = this;
    const model = file.nameOf(plan.model);
    const [collection, optionsType] = [`${file.use('Collection')}<${model}>`, file.use('CollectionOptions')];
    const parameters = [
      `account: ${file.use('AccountSource')}`,
      ...this.parents.map((each, index) => `${this.names[index]}: ${argumentType(each, file)}`),
      `options?: ${optionsType}`,
    ];
    const { candidate } = plan.create;
    const values = [
      'account',
      this.path(candidate, candidate.base),
      model,
      `${file.use('withOptions', HELPERS)}(request, options)`,
    ];
    return `${comment(this.doc())}${enclose(`export function ${name}(`, parameters, `): ${collection} {`)}
  const request: ${optionsType} = {
${this.options().map((option) => `    ${option}`).join(',\n')}
  };
${enclose(`return new ${collection}(`, values, ');', '  ')}
}`;
  }

  /** What an account needs to send this collection's waiting edits: its name, and the routes that have functions. */
  printBodies(): string | undefined {
    const routes = this.routesWithBodies().map(({ candidate: { role, operation }, body }) => {
      const parts = [`method: ${quote(operation.method)}`, `path: ${quote(operation.path)}`, `body: ${this.bodyMaker(body!)}`];
      return enclose(`${role}: {`, parts, '}', '        ');
    });
    if (routes.length === 0) return undefined;
    return `    {\n      name: ${quote(this.lastingName())},\n      routes: {\n${routes.join(',\n')}\n      }\n    }`;
  }

  /** Waiting edits are stored with it, so it must not change when the description names things otherwise. */
  private lastingName(): string {
    return this.plan.create.candidate.base.replace(/\{[^{}]*\}/g, '{}');
  }

  private routesWithBodies(): Route[] {
    const { create, update, delete: remove } = this.plan;
    return [create, update, remove].filter(({ body }) => body?.holds === 'id' || (body?.holds === 'record' && body.keys));
  }

  private doc(): string {
    const { create, update, delete: remove } = this.plan;
    const [first, second, third] = [create, update, remove].map(({ candidate }) => `\`${candidate.operation.name}\``);
    const saved = ({ body, candidate }: Route): string[] =>
      body?.holds !== 'id' && body?.keys ? [`\`${candidate.role}\` saves only: ${body.keys.join(', ')}`] : [];
    const summary = `Writes through ${first}, ${second} and ${third}. A write shows at once, and survives being offline.`;
    return [summary, ...saved(create), ...saved(update)].join('\n');
  }

  private options(): string[] {
    const { plan } = this;
    const options = [`serverIds: ${plan.serverIds}`];
    if (this.routesWithBodies().length > 0) options.unshift(`name: ${quote(this.lastingName())}`);
    if (plan.idField !== undefined) options.push(`idField: ${quote(plan.idField)}`);
    const routes = [plan.create, plan.read, plan.update, plan.delete].map((route) =>
      route === undefined ? '      read: null' : this.route(route),
    );
    return [...options, `routes: {\n${routes.join(',\n')}\n    }`];
  }

  private route({ candidate, idParameter, body }: Route): string {
    const { method, path, contentType = 'application/json' } = candidate.operation;
    const query = idParameter === undefined ? '' : `${path.includes('?') ? '&' : '?'}${encodeURIComponent(idParameter)}={}`;
    const parts = [`method: ${quote(method)}`, `path: ${this.path(candidate, path + query)}`];
    const maker = body && this.bodyMaker(body);
    if (maker !== undefined) parts.push(`body: ${maker}`);
    if (body !== undefined && contentType !== 'application/json') {
      parts.push(`contentType: ${quote(contentType)}`);
    }
    return enclose(`${candidate.role}: {`, parts, '}', '      ');
  }

  /** Each operation has its own names for the parents, so they go by their order. Any other key is the record's id. */
  private path(candidate: Candidate, path: string): string {
    const keys = parentsOf(candidate).map(({ key }) => key);
    return pathCode(path, (key) => {
      const index = keys.indexOf(key);
      return index < 0 ? { text: '{id}' } : { code: stepCode(this.parents[index], this.names[index], this.file) };
    });
  }

  private bodyMaker(body: Body): string | undefined {
    const { file, plan } = this;
    if (body.holds === 'changes') return undefined;
    if (body.holds === 'record') {
      return body.keys && `${file.use('onlyKeys', HELPERS)}([${body.keys.map(quote).join(', ')}])`;
    }
    const id = `record[${quote(plan.id.key)}]`;
    const value = body.inList ? `[${id}]` : id;
    const whole = body.key === undefined ? value : `${file.use('underKey', HELPERS)}(${quote(body.key)}, ${value})`;
    return `(record: Record<string, Object>): Object => ${whole}`;
  }
}

export function printCollection(name: string, plan: CollectionPlan, file: SourceFile): string {
  return new CollectionPrinter(plan, file).print(name);
}

/** For the account's `collections`, if any route has a `body` function. */
export function printRouteBodies(plans: CollectionPlan[], file: SourceFile): string {
  const entries = plans.flatMap((plan) => new CollectionPrinter(plan, file).printBodies() ?? []);
  if (entries.length === 0) return '';
  return `/** For the \`collections\` of an account's options, so that edits from an earlier run go out with no page open. */
export function ${file.output.claim('routeBodies')}(): ${file.use('CollectionOptions')}[] {
  return [
${entries.join(',\n')}
  ];
}`;
}

/** Whether a query of this read takes the records for the collection's, without being told. */
export function findsCollection({ operation, base, picker }: Candidate): boolean {
  return operation.path.replace(/\/+$/, '') === (picker === undefined ? base : `${base}/{${picker.key}}`);
}
