// Reads YAML, in which a few aliases can stand for more values than any machine has room for.
import { isAlias, isCollection, isNode, isPair, parseDocument } from 'yaml';

/** How many values all aliases together may stand for. */
const MAX_EXPANSION = 5_000_000;

/** The parser's own guard counts uses, and so refuses a hundred operations that share one reply. */
function checkExpansion(root: unknown): void {
  const sizes = new Map<string, number>();
  let expansion = 0;
  const sizeOf = (node: unknown): number => {
    if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
    if (isAlias(node)) {
      // An alias inside its own anchor has no size yet. It makes a circle, and no copy.
      const size = sizes.get(node.source) ?? 1;
      expansion += size;
      if (expansion > MAX_EXPANSION) {
        throw new Error(`Its aliases stand for more than ${MAX_EXPANSION.toLocaleString('en')} values. Use $ref instead`);
      }
      return size;
    }
    const items: unknown[] = isCollection(node) ? node.items : [];
    const size = items.reduce((sum: number, item) => sum + sizeOf(item), 1);
    if (isNode(node) && node.anchor !== undefined) sizes.set(node.anchor, size);
    return size;
  };
  sizeOf(root);
}

export function parseYaml(text: string): unknown {
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), { merge: true, uniqueKeys: false, logLevel: 'error' });
  if (document.errors.length > 0) throw document.errors[0];
  checkExpansion(document.contents);
  return document.toJS({ maxAliasCount: -1 });
}
