// What the steps after reading share: each operation's reading, its classes, and a way to leave a note.
import { innermost, type Model, modelOf, type Operation, type Reading, type Type } from '../../generator/src/main/ets/index';

export type Readings = Map<Operation, Reading>;
export type Note = (operation: Operation, text: string) => void;

/** The types of the operations' own values. */
export function typesOf(operations: Iterable<Operation>): Type[] {
  return [...operations]
    .flatMap(({ reply, body, parameters }) => [reply, body, ...parameters.map(({ type }) => type)])
    .filter((type) => type !== undefined);
}

/** The classes in these types, at any depth. */
export function modelsIn(types: Type[]): Model[] {
  const found = new Set(types.map((type) => modelOf(innermost(type))));
  for (const model of found) {
    model?.fields.forEach(({ type }) => found.add(modelOf(innermost(type))));
    model?.tag?.subtypes.forEach((subtype) => found.add(subtype));
    found.add(model?.parent);
  }
  return [...found].filter((model) => model !== undefined);
}
