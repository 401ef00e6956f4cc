// The names of one run's output, and what each of its files imports.
import { type Declared, type Enumeration, innermost, type Model, type Type } from './api';
import { claim, RESERVED_WORDS } from './names';
import { flow, quote } from './text';

export const HELPERS = './helpers';
const MODELS = './models';

/**
 * What generated code imports or declares for itself. A class of the same name gets a suffix, so a name that is added
 * here would rename a class in somebody's program. Other imports step aside instead: see `SourceFile.use`.
 */
const OWN_NAMES = (
  'Account ApiResponse ApiResult ArrayMaxSize ArrayMinSize BytesQuery BytesQueryV2 DateFormat Discriminator Exclude ' +
  'Expose FilePart HttpClient HttpClientOptions Id Int64 IsArray IsBoolean IsEmail IsEnum IsNumber IsObject ' +
  'IsOptional IsString IsUUID Keys ListOptions ListQuery ListQueryV2 MapOf Matches Max MaxLength Min MinLength ' +
  'Multipart Nested Query QueryOptions QueryV2 QueryValue RequestOptions'
).split(' ');

export enum StateVersion {
  V1,
  V2,
}

export class Output {
  /** In the order in which they were first mentioned, a class after the one that it extends. */
  readonly declared: (Model | Enumeration)[] = [];
  /** The classes that go out in a body. */
  readonly sent = new Set<Model>();
  usesInt64: boolean = false;
  private readonly names = new Map<Declared, string>();
  private readonly reserved: Set<string>;
  private readonly taken: Set<string>;

  /**
   * @param globals The names that the platform has, which nothing may hide.
   * @param described The names that the description gives, which are kept for their owners.
   */
  constructor(
    readonly version: StateVersion,
    globals: string[] = [],
    private readonly described = new Set<string>(),
  ) {
    this.reserved = new Set(globals.concat(RESERVED_WORDS, OWN_NAMES));
    this.taken = new Set(this.reserved);
  }

  isFree(name: string): boolean {
    return !this.taken.has(name) && !this.described.has(name);
  }

  /** Whether something in the output has the name, or may get it. */
  isGiven(name: string): boolean {
    return !this.reserved.has(name) && !this.isFree(name);
  }

  /** A name for a function or an interface. */
  claim(wanted: string): string {
    let name = claim(wanted, this.taken);
    while (this.described.has(name)) name = claim(wanted, this.taken);
    return name;
  }

  nameOf(thing: Model | Enumeration): string {
    let name = this.names.get(thing);
    if (name === undefined) {
      if ('fields' in thing && thing.parent !== undefined) this.nameOf(thing.parent);
      const wanted = thing.wanted + (this.reserved.has(thing.wanted) ? ('fields' in thing ? 'Model' : 'Enum') : '');
      name = thing.named ? claim(wanted, this.taken) : this.claim(wanted);
      this.names.set(thing, name);
      this.declared.push(thing);
    }
    return name;
  }

  markSent(type: Type): void {
    const inner = innermost(type);
    const waiting = inner.kind === 'model' ? [inner.model] : [];
    for (const model of waiting) {
      if (this.sent.has(model)) continue;
      this.sent.add(model);
      if (model.parent !== undefined) waiting.push(model.parent);
      model.tag?.subtypes.forEach((subtype) => waiting.push(subtype));
      for (const field of model.fields) {
        const held = innermost(field.type);
        if (held.kind === 'model' && !field.readOnly) waiting.push(held.model);
      }
    }
  }
}

export class SourceFile {
  private readonly imports = new Map<string, Set<string>>();

  /** @param holdsModels The classes are declared in this file, and so are not imported. */
  constructor(
    readonly output: Output,
    private readonly holdsModels: boolean,
  ) {}

  /** Imports a name of the library's or a helper's, and gives what it is called in this file. */
  use(name: string, module: string = 'hydrant'): string {
    const local = this.output.isGiven(name) ? `${name}_` : name;
    this.addImport(local === name ? name : `${name} as ${local}`, module);
    return local;
  }

  nameOf(thing: Model | Enumeration): string {
    return this.fromModels(this.output.nameOf(thing));
  }

  /** @param hydrated Classes, dates and Maps are made of the JSON. Otherwise it stays as it was parsed. */
  typeText(type: Type, hydrated: boolean): string {
    switch (type.kind) {
      case 'list':
      case 'map': {
        const item = this.typeText(type.item, hydrated) + (type.holdsNull ? ' | null' : '');
        if (type.kind === 'map') return `${hydrated && hasClass(type) ? 'Map' : 'Record'}<string, ${item}>`;
        return item.includes('|') ? `Array<${item}>` : `${item}[]`;
      }
      case 'model':
        return hydrated ? this.nameOf(type.model) : 'Object';
      case 'date':
        return hydrated ? 'Date' : 'string';
      case 'enum':
        return this.nameOf(type.enumeration);
      case 'choice':
        return type.values.map(quote).join(' | ');
      case 'either':
        return type.types.join(' | ');
      case 'bigint':
        return 'bigint | number';
      case 'int64':
        this.output.usesInt64 = true;
        return this.fromModels('Int64');
      case 'json':
      case 'file':
        return 'Object';
      default:
        return type.kind;
    }
  }

  /** The file: its imports, and then the parts, which must have been printed by now. */
  text(parts: string[]): string {
    const imports = ['hydrant', HELPERS, MODELS]
      .filter((module) => this.imports.has(module))
      .map((module) => {
        const names = Array.from(this.imports.get(module)!).sort((a, b) =>
          a.toLowerCase() < b.toLowerCase() ? -1 : 1,
        );
        return flow('import {', names, `} from '${module}';`);
      });
    return `${[imports.join('\n'), ...parts].filter((part) => part !== '').join('\n\n')}\n`;
  }

  private fromModels(name: string): string {
    if (!this.holdsModels) this.addImport(name, MODELS);
    return name;
  }

  private addImport(text: string, module: string): void {
    this.imports.set(module, (this.imports.get(module) ?? new Set<string>()).add(text));
  }
}

/** Whether @Nested or @MapOf can name what it holds: a model or a date, inside any lists, inside at most one map. */
export function hasClass(type: Type): boolean {
  let inner = type.kind === 'map' ? type.item : type;
  while (inner.kind === 'list') inner = inner.item;
  return inner.kind === 'model' || inner.kind === 'date';
}
