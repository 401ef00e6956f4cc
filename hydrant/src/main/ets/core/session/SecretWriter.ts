import type { Secret } from './options';

/** Some servers renew a cookie with each reply, and the secure store is slow. Changes that pile up share a write. */
export class SecretWriter {
  private last: Promise<void> = Promise.resolve();
  private next: { text: string; done: Promise<void> } | undefined;

  constructor(private readonly secret: Secret) {}

  /** Resolves when this text, or a later one, is stored. */
  save(text: string): Promise<void> {
    if (this.next === undefined) {
      const done = this.last.then(() => {
        const newest = this.next?.text as string;
        this.next = undefined;
        return this.secret.save(newest);
      });
      this.next = { text, done };
      this.last = done.catch(() => undefined);
    }
    this.next.text = text;
    return this.next.done;
  }

  /** Resolves when no write is left. */
  settle(): Promise<void> {
    return this.last;
  }
}
