import { fieldFor, nestedShape } from './fields';
import { claim, fieldNames, pascalCase, quote, singular, subjectOf } from './names';
import { Json, Shape } from './Shape';

export enum StateVersion {
  V1,
  V2
}

/** Keys that say nothing about what they hold, which is then named after its surroundings. */
const WRAPPER = /^(data|results?|items|list|rows|records|content|payload|values?)$/i;
const ID_KEYS = ['id', '_id', 'uuid'];
const ID_KINDS = ['string', 'number', 'bigint'];
const LINE_WIDTH = 120;

/** An .ets file with classes for `json`, and a function that hydrates it. The names come from `url` and the keys. */
export function generateModels(json: Json, url: string, version: StateVersion): string {
  return new ModelFile(version).write(json, subjectOf(url));
}

class ModelFile {
  private readonly version: StateVersion;
  private readonly imports: Set<string> = new Set();
  private readonly classes: string[] = [];
  private readonly names: Set<string> = new Set();
  /** By wanted name and body, so that one kind of thing at several places gets one class. */
  private readonly written: Map<string, string> = new Map();

  constructor(version: StateVersion) {
    this.version = version;
  }

  write(json: Json, subject: string): string {
    const shape = new Shape([json]);
    let type: string;
    let body: string[];
    if (shape.kind === 'list' && shape.item?.kind === 'model' && !shape.item.nullable) {
      const model = this.writeClass(shape.item, singular(subject), subject);
      type = `${model}[]`;
      body = [`return ${this.use('hydrateList')}(${model}, json);`];
    } else if (shape.kind === 'model') {
      const wraps = Array.from(shape.fields.keys()).some((key) => WRAPPER.test(key));
      type = this.writeClass(shape, wraps ? `${subject}Reply` : subject, subject);
      body = [`return ${this.use('hydrate')}(${type}, json);`];
    } else {
      // Only an object can become a model.
      const wrapper = new Shape([]);
      wrapper.fields.set('value', shape);
      type = this.writeClass(wrapper, `${subject}Reply`, subject);
      body = [
        `const wrapped: Record<string, Object | null> = { 'value': json };`,
        `return ${this.use('hydrate')}(${type}, wrapped);`
      ];
    }
    const imports = Array.from(this.imports).sort((a, b) => a.toLowerCase() < b.toLowerCase() ? -1 : 1);
    const reader = `export function read${subject}(json: Object | null): ${type} {\n  ${body.join('\n  ')}\n}`;
    return `import { ${imports.join(', ')} } from 'hydrant';\n\n${this.classes.join('\n\n')}\n\n${reader}\n`;
  }

  /** Writes the classes that it holds first, and returns its name. */
  private writeClass(shape: Shape, wanted: string, subject: string): string {
    const keys = Array.from(shape.fields.keys());
    const idKey = ID_KEYS.find((key) => {
      const field = shape.fields.get(key);
      return field !== undefined && !field.nullable && ID_KINDS.includes(field.kind);
    });
    const body = fieldNames(keys).map((name, index) => {
      const key = keys[index];
      const topic = (WRAPPER.test(key) ? '' : pascalCase(key)) || subject;
      return this.writeField(name, key, shape.fields.get(key)!, topic, key === idKey);
    }).join('\n');

    let name = this.written.get(wanted + body);
    if (name === undefined) {
      // No global of ArkUI or the language ends in "Model", so keys such as "image" and "date" hide none.
      name = `${claim(wanted, this.names)}Model`;
      this.written.set(wanted + body, name);
      const observed = this.version === StateVersion.V1 ? '@Observed' : '@ObservedV2';
      this.classes.push(`${observed}\nexport class ${name} {\n${body}\n}`);
    }
    return name;
  }

  private writeField(name: string, key: string, shape: Shape, topic: string, isId: boolean): string {
    const inner = nestedShape(shape);
    let nested: string | undefined;
    if (inner !== undefined) {
      const wanted = inner === shape ? topic : singular(topic);
      nested = inner.kind === 'date' ? 'Date' : this.writeClass(inner, wanted, topic);
    }
    const field = fieldFor(shape, nested);
    const own: string[] = (isId ? ['@Id()'] : []).concat(name === key ? [] : [`@Expose({ name: ${quote(key)} })`]);
    const decorators = own.concat(field.decorators);
    decorators.forEach((decorator) => this.use(decorator.slice(1, decorator.indexOf('('))));

    const head = (this.version === StateVersion.V2 ? ['@Trace'] : []).concat(decorators).join(' ');
    const tail = `${name}: ${field.type} = ${field.initial};`;
    const line = `  ${head} ${tail}`;
    return head === '' ? `  ${tail}` : line.length > LINE_WIDTH ? `  ${head}\n  ${tail}` : line;
  }

  private use(name: string): string {
    this.imports.add(name);
    return name;
  }
}
