/** The pages that open over the tabs. pages/Index.ets maps each name to its page. */
export class Routes {
  static readonly stack: NavPathStack = new NavPathStack();
  private static opened: number = 0;

  /** No page opens another of its kind, so a call for the one in front comes from a quick second tap. */
  static open(name: string, param?: Object): void {
    const names = Routes.stack.getAllPathName();
    if (names[names.length - 1] === name) {
      return;
    }
    Routes.opened++;
    Routes.stack.pushPathByName(name, param);
  }

  static back(): void {
    Routes.stack.pop();
  }

  /**
   * Call it before waiting for the server. Its function closes the page that is in front now, and says whether it did:
   * if the user has gone elsewhere since, it does nothing.
   */
  static closer(): () => boolean {
    const opened = Routes.opened;
    const depth = Routes.stack.size();
    return (): boolean => {
      const isInFront = Routes.opened === opened && Routes.stack.size() === depth;
      if (isInFront) {
        Routes.back();
      }
      return isInFront;
    };
  }
}
