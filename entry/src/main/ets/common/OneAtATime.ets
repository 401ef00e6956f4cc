/** For what opens over the page and waits for the user: a quick second tap must not open it again. */
export class OneAtATime {
  private open: boolean = false;

  /** Resolves to undefined, without a call of `show`, while an earlier one is open. */
  async run<T>(show: () => Promise<T>): Promise<T | undefined> {
    if (this.open) {
      return undefined;
    }
    this.open = true;
    try {
      return await show();
    } finally {
      this.open = false;
    }
  }
}
