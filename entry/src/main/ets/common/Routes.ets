/** The pages that open over the tabs. pages/Index.ets maps each name to its page. */
export class Routes {
  static readonly stack: NavPathStack = new NavPathStack();

  static open(name: string, param?: Object): void {
    Routes.stack.pushPathByName(name, param);
  }

  static back(): void {
    Routes.stack.pop();
  }
}
