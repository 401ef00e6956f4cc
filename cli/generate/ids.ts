// Finds the field that tells a class's rows apart. A store makes one row of all that share it, so it must be sure.
import {
  allFields,
  bare,
  type Field,
  ID_KEYS,
  isRecord,
  type Model,
  modelOf,
  type Operation,
  singular,
} from '../../generator/src/main/ets/index';
import { memberAt } from '../../hydrant/src/main/ets/core/http/memberAt';
import { candidateOf } from './collections/resources';
import { checkIds } from './examples';
import { modelsIn, type Note, type Readings, typesOf } from './models';

/** These only say that the class is sent. `OrderItem` and `OrderDetail` have their order's `orderId`, not their own. */
const SUFFIXES = /(V[OoMm]|DTO|Dto|Entity|Response|Resp|Res|ViewModel|Model|Resource|Out|Read|Public|[DPB]O)+$/;
const LISTING_STEPS = /^(list|page|all|query|search)$/i;

export function idOf(model: Model): Field | undefined {
  return allFields(model).find(({ isId }) => isId);
}

/** What the class is about: `user` for `system.SysUserResponse`. */
export function nounOf({ schemaName, wanted }: Model): string {
  const name = schemaName?.split('.').pop() ?? wanted;
  return bare(name.replace(/^Sys(?=[A-Z])/, '').replace(SUFFIXES, ''));
}

/** `id`, or a key such as `userId` in `SysUser` or `UserVO` where there is no `id`. */
export function markUsualId(model: Model): void {
  const noun = model.wanted.replace(/^Sys|(V[Oo]|DTO|Dto|Entity)$/g, '').toLowerCase();
  const id =
    ID_KEYS.map((key) => model.fields.find((field) => field.key === key)).find((field) => field !== undefined) ??
    model.fields.find(({ key }) => model.named && key.replace('_', '').toLowerCase() === `${noun}id`);
  if (id !== undefined && ['string', 'number', 'int64'].includes(id.type.kind)) id.isId = true;
}

function canBeId({ type }: Field): boolean {
  return ['string', 'number', 'bigint', 'int64', 'either'].includes(type.kind);
}

/** Marks the first of the class's fields that passes, unless it has an id, or had one that an example disproved. */
function mark(model: Model, test: (field: Field) => boolean): void {
  const isSettled = model.parent !== undefined || model.fields.some(({ isId }) => isId !== undefined);
  const id = isSettled ? undefined : model.fields.filter(canBeId).find(test);
  if (id !== undefined) Object.assign(id, { isId: true, keepsNull: true });
}

function markByName(model: Model): void {
  ID_KEYS.forEach((word) => mark(model, ({ key }) => key.toLowerCase() === word));
  if (model.named) mark(model, ({ key }) => bare(key) === `${nounOf(model)}id`);
}

/** Google's style of API, which grpc-gateway follows, knows a resource by a `name` such as `memos/7`. */
function isResourceName({ key, doc = '' }: Field): boolean {
  return key === 'name' && /resource name|\bformat: *`?\w+\/\{/i.test(doc);
}

/** The rows of `/articles` are known by `slug` if `/articles/{slug}` gives one of them. */
function markByRead({ path, parameters }: Operation, model: Model, listPaths: string[]): void {
  const last = parameters.find(({ place, key }) => place === 'path' && path.replace(/\/$/, '').endsWith(`/{${key}}`));
  if (last === undefined) return;
  const name = last.key.replace(/=.*|_\d+$/, '');
  const isListed = listPaths.some((each) => `${each.replace(/\/$/, '')}/{${last.key}}` === path.replace(/\/$/, ''));
  if (isListed || (last.hasSlashes && name === 'name')) mark(model, ({ key }) => bare(key) === bare(name));
}

/** A class without a name is about the last step of its path: `news_id` in the rows of `/news/list`. */
function markByPath({ path }: Operation, model: Model): void {
  const step = path.split('/').findLast((each) => each !== '' && !LISTING_STEPS.test(each)) ?? '';
  if (!model.named) mark(model, ({ key }) => [step, singular(step)].some((noun) => bare(key) === `${bare(noun)}id`));
}

/** The ids that are not named in the usual way. */
export function findIds(readings: Readings, note: Note): void {
  const replies = [...readings.keys()].flatMap(({ reply }) => reply ?? []);
  modelsIn(replies).forEach(markByName);
  const lists = [...readings].flatMap(([operation, { rows }]) => (rows ? [{ operation, rows }] : []));
  for (const [operation, { record }] of readings) {
    if (record === undefined) continue;
    const listPaths = lists.filter(({ rows }) => rows.model === record.model).map((list) => list.operation.path);
    markByRead(operation, record.model, listPaths);
  }
  for (const { operation, rows } of lists) {
    mark(rows.model, isResourceName);
    markByPath(operation, rows.model);
  }
  for (const { operation, rows } of lists) {
    for (const example of operation.examples) {
      const shown = memberAt(example, rows.path.replace(/\?$/, ''));
      if (Array.isArray(shown)) checkIds(rows.model, shown.filter(isRecord), (text) => note(operation, text));
    }
  }
}

function choose(choice: string, models: Model[]): Model[] {
  const [, name, key] = /^([^=]+)=(.*)$/.exec(choice) ?? [];
  if (name === undefined) throw new Error(`--id takes a class and a key, as in Order=orderNo, not "${choice}"`);
  const named = models.filter(({ wanted }) => name === wanted || name === `${wanted}Model`);
  if (named.length === 0) throw new Error(`--id ${choice}: no operation has a class ${name}`);
  for (const model of named) {
    const fields = allFields(model);
    const id = fields.filter(canBeId).find((field) => field.key === key);
    if (id === undefined && key !== '') {
      const keys = fields.filter(canBeId).map((field) => field.key);
      throw new Error(`--id ${choice}: the keys that could be the id of ${name} are: ${keys.join(', ') || 'none'}`);
    }
    if (id !== undefined && !id.isId) id.keepsNull = true;
    fields.forEach((field) => (field.isId = field === id));
  }
  return named;
}

/** Applies `--id`, and notes the classes of rows that still have none. */
export function chooseIds(readings: Readings, choices: string[], note: Note): void {
  const models = modelsIn(typesOf(readings.keys()));
  const settled = new Set(choices.flatMap((choice) => choose(choice, models)));
  for (const [operation, { rows }] of readings) {
    if (rows === undefined || settled.has(rows.model) || idOf(rows.model) !== undefined) continue;
    settled.add(rows.model);
    const { wanted } = rows.model;
    note(operation, `${wanted} has no @Id(), so its rows are not live; name their key with --id ${wanted}=KEY`);
  }
}

/** A class always writes its id, which a Collection needs. So a call that creates leaves out a read-only one itself. */
export function omitReadOnlyIds(operations: Operation[], note: Note): void {
  for (const operation of operations) {
    const model = modelOf(operation.body);
    const id = model && idOf(model);
    if (!id?.readOnly) continue;
    // `save` often updates too.
    const creates = candidateOf(operation)?.role === 'create' && !/save|update|edit/i.test(operation.name + operation.path);
    if (creates) operation.omittedKey = id.key;
    else note(operation, `"${id.key}" is readOnly, but is sent, as the server may need it to know the record`);
  }
}
