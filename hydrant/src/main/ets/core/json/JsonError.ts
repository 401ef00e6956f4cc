const EXCERPT_REACH = 20;

/** Text or bytes that `parseJson` cannot read. */
export class JsonError extends Error {
  /** Offset of the fault in the text, from 0. */
  readonly position: number;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** The text on either side of the fault, on one line. */
  readonly excerpt: string;

  constructor(reason: string, text: string = '', position: number = 0) {
    let line = 1;
    let lineStart = 0;
    for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) {
      line++;
      lineStart = at + 1;
    }
    const column = position - lineStart + 1;
    const excerpt = text
      .slice(Math.max(0, position - EXCERPT_REACH), position + EXCERPT_REACH)
      .replace(/[^!-~\u00a1-\uffff]+/g, ' ')
      .trim();
    super(excerpt === '' ? reason : `${reason} at line ${line}, column ${column}, near: ${excerpt}`);
    this.name = 'JsonError';
    this.position = position;
    this.line = line;
    this.column = column;
    this.excerpt = excerpt;
  }
}
