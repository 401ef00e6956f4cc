/** Whose turn it is with a cookie jar. A late reply to one user's request must not set the cookies of the next. */
export class Turn {
  private number = 0;
  private user: string | undefined;
  private ended = false;
  /** The user has signed out, and no reply has come since that could have been another's login. */
  private leftBehind = false;

  constructor(private readonly clearJar: () => void) {}

  /** Call it as a request goes out. The function that it returns says whether the reply may still set cookies. */
  request(): () => boolean {
    // Not at once when the account closes, since the reply to a logout that is under way may remove a cookie.
    if (this.ended) this.next();
    const { number } = this;
    return () => {
      // The reply to a request that went out after the sign-out may be that to a login.
      if (number === this.number && !this.ended) this.leftBehind = false;
      return number === this.number;
    };
  }

  /** The app has set cookies itself, as after a login in a web view. */
  filled(): void {
    this.leftBehind = false;
    if (this.ended) this.next();
  }

  /** No reply that is still to come may set cookies. */
  next(): void {
    this.number++;
    this.ended = false;
  }

  begin(user: string): void {
    if (this.user !== undefined && this.user !== user) {
      if (this.leftBehind) this.clearJar();
      this.next();
    }
    this.user = user;
    this.ended = this.leftBehind = false;
  }

  end(user: string, signedOut: boolean): void {
    if (user !== this.user) return;
    this.ended = true;
    this.leftBehind = signedOut;
  }
}
