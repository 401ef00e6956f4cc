/**
 * Decides which entities a walk writes as their id alone: one that is met inside itself, and one that leads into such
 * a loop and has been written before. Without the second, a few dozen mutual friends would take for ever.
 */
export class Loops {
  private readonly written = new Set<object>();
  private cuts = 0;

  visit<T>(entity: object, whole: () => T, idAlone: () => T): T {
    if (this.written.has(entity)) {
      this.cuts++;
      return idAlone();
    }
    const cuts = this.cuts;
    this.written.add(entity);
    const result = whole();
    if (this.cuts === cuts) {
      this.written.delete(entity);
    }
    return result;
  }
}
