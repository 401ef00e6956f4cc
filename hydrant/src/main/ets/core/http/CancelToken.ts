/** Cancels every call that was given it. A token is used once: after `cancel()` it stays cancelled. */
export class CancelToken {
  private listeners: Set<() => void> | undefined = new Set();

  get cancelled(): boolean {
    return this.listeners === undefined;
  }

  cancel(): void {
    const listeners = this.listeners;
    this.listeners = undefined;
    listeners?.forEach((listener) => listener());
  }

  /** Calls `listener` on cancellation, or now if that has happened. Returns a function that unsubscribes. */
  onCancel(listener: () => void): () => void {
    if (this.listeners === undefined) listener();
    else this.listeners.add(listener);
    return () => {
      this.listeners?.delete(listener);
    };
  }
}
