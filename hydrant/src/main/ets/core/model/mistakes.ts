// Mistakes that would otherwise end in a page that silently shows the wrong thing. Each is looked for off the fast
// path, and told once.
import { type Dict, isPlain, own } from '../json/values';
import { warnOnce } from '../warn';
import { styleOf } from './plan/keys';
import type { Field, Plan } from './plan/types';
import { referenceProblem } from './references';

// As seconds, from 1973 to the year 5138; as milliseconds, from 2 January 1970 to 1973.
const LEAST_SECONDS = 1e8;
const MOST_SECONDS = 1e11;

/** Outside ArkUI, as in a Node script, no class is observed and none needs to be. */
let usesArkUI = false;
const heldLists = new WeakSet<Field>();

function warnOfField(field: Field, topic: string, message: string): void {
  warnOnce(field.Owner, `${topic} ${field.property}`, `${field.owner}.${field.property} ${message}`);
}

export function noteObserved(plan: Plan): void {
  usesArkUI ||= plan.observed;
}

/** @param key One that the class does not declare. */
export function warnOfSpelling(plan: Plan, json: Dict, key: string): void {
  const letters = (name: string): string => name.replace(/[_\- ]/g, '').toLowerCase();
  const field = plan.readable.find((one) => letters(one.property) === letters(key) && own(json, one.key) === undefined);
  if (field === undefined) {
    return;
  }
  const style = key === field.property ? undefined : styleOf(key, field.property);
  const remedy = style ? `@Keys('${style}') on the class` : `@Expose({ name: ${JSON.stringify(key)} }) on the field`;
  warnOnce(plan.Model, 'spelling', `${plan.name}.${field.property} keeps its default: it reads the key "${field.key}", ` +
    `but the JSON has ${JSON.stringify(key)}. Put ${remedy}.`);
}

/** For JSON that has none of the class's keys. */
export function warnOfNoMatch(plan: Plan, json: Dict): void {
  const keys = Object.keys(json).slice(0, 5).map((key) => JSON.stringify(key)).join(', ');
  if (keys === '') {
    return;
  }
  // The same topic, as a misspelt key is the better explanation.
  warnOnce(plan.Model, 'spelling', `${plan.name} has only defaults: the JSON has none of its keys, but ${keys}. If the ` +
    'record is inside one of these, name that with envelope. In a release build, keep the field names from obfuscation.');
}

/** For JSON that is read without a fault, though it may be only a reference. */
export function warnOfReference(owner: object, subject: string, json: Dict): void {
  const problem = referenceProblem(json);
  if (problem !== undefined) {
    warnOnce(owner, 'reference', `${subject} has none of its data, as its JSON ${problem}.`);
  }
}

/** For a field that takes any JSON. */
export function warnOfPlainObjects(field: Field, value: unknown): void {
  if (isPlain(value) || (Array.isArray(value) && value.some(isPlain))) {
    field.untyped = false;
    const decorator = field.type.kind === 'map' ? '@MapOf' : '@Nested';
    warnOfField(field, 'plain', `holds plain objects, which nothing observes or checks. Add ${decorator}(() => TheirClass); ` +
      `for a @Generic() field, pass genericOf(${field.owner}, TheirClass). If free JSON is meant, add ${decorator}(() => Object).`);
  }
}

/** For a field with no default to say whether it holds one model or many. */
export function warnOfEmptyArray(field: Field, array: unknown[]): void {
  if (array.length > 0) {
    heldLists.add(field);
  } else if (field.choice?.plan !== undefined && !heldLists.has(field)) {
    warnOfField(field, 'empty', 'held an object, and was then given [], so it holds an array. If [] stands for no ' +
      'object, add @IsOptional() @IsObject(). If it is a list, add @IsArray().');
  }
}

export function warnOfSeconds(field: Field, count: number): void {
  if (count >= LEAST_SECONDS && count < MOST_SECONDS) {
    warnOfField(field, 'seconds', `read ${count} as milliseconds, which gives a date in the early 1970s. ` +
      "Add @DateFormat('seconds'), or @DateFormat('milliseconds') if that is right.");
  }
}

/** For a class whose rows a store is given. */
export function warnOfMissingId(plan: Plan): void {
  if (plan.id === undefined && plan.readable.some((field) => field.property === 'id')) {
    warnOnce(plan.Model, 'id', `${plan.name} has no @Id(), so each reply makes new instances, and a row that is ` +
      'on the screen keeps its old one. Put @Id() on its id field.');
  }
}

/** For a field that the store is writing to. */
export function warnOfUnseenWrite(plan: Plan, field: Field): void {
  if (!plan.observed && usesArkUI) {
    warnOnce(plan.Model, 'unobserved', `${plan.name} was updated in place, which no page can see. ` +
      'Put @Observed on the class, or @ObservedV2 on the class and @Trace on its fields.');
  } else if (plan.traced.length > 0 && field.declared && field.slot === field.property && field !== plan.id) {
    warnOfField(field, 'untraced', 'was updated, but has no @Trace, so a page that shows it is not drawn again. Add @Trace.');
  }
}

/** For a field that the user has changed. */
export function warnOfOneWayTransform(field: Field): void {
  const metadata = field.transformer?.metadata;
  if (metadata?.transformsIn && !metadata.transformsOut) {
    warnOfField(field, 'one way', 'is sent as the model holds it, though its @Transform changes it when it is read. ' +
      'Add the inverse, with { toPlainOnly: true }.');
  }
}
