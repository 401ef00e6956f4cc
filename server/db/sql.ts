export type SqlValue = string | number | bigint | boolean | Uint8Array | null | undefined;

/** A statement, or a part of one, with the values of its parameters. */
export class Sql {
  constructor(readonly text: string, readonly values: SqlValue[]) {}
}

/** Makes each value a parameter. Only another `sql` part becomes text. */
export function sql(strings: readonly string[], ...parts: (SqlValue | Sql)[]): Sql {
  const pieces = parts.map((part) => (part instanceof Sql ? part : new Sql('?', [part])));
  const text = strings[0] + pieces.map((piece, index) => piece.text + strings[index + 1]).join('');
  return new Sql(text, pieces.flatMap((piece) => piece.values));
}
