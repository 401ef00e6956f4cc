interface Reusable {
  aboutToRecycle?(): void;
  aboutToReuse?(params: object): void;
}

/** Adds to a component's own callbacks. It is TypeScript, since ArkTS cannot replace a method. */
export function listenForReuse(component: object, onRecycle: () => void, onReuse: () => void): void {
  const reusable = component as Reusable;
  const { aboutToRecycle, aboutToReuse } = reusable;
  reusable.aboutToRecycle = (): void => {
    aboutToRecycle?.call(component);
    onRecycle();
  };
  reusable.aboutToReuse = (params: object): void => {
    aboutToReuse?.call(component, params);
    onReuse();
  };
}
