/** What is indexed for a project. */
export function searchText({ title, description }: { title: string; description: string }): string {
  return fold(`${title}\n${description}`);
}

export function searchWords(search: string): string[] {
  return [...new Set(fold(search).split(/[\s\0]+/))].filter((word) => word !== '');
}

/** SQLite folds only ASCII case. This also makes "cafe" find "Café", and full-width letters equal plain ones. */
function fold(text: string): string {
  const unaccented = text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').normalize('NFC');
  return unaccented.toUpperCase();
}
