/** Lets a demo take Back, from the key and from the title bar, before its page closes. */
export class BackGuard {
  /** Returns whether the demo has taken it. */
  take: () => boolean = () => false;
}
