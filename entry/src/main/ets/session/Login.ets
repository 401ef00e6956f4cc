import { IsDefined, IsOptional, Nested } from 'hydrant';

export class Organization {
  name: string = '';
}

export class User {
  @IsDefined() id: string = '';
  name: string = '';
  email: string = '';
  @Nested(() => Organization) organization: Organization = new Organization();
}

/** The server's answer to signing in. */
export class Login {
  @IsDefined() accessToken: string = '';
  @IsDefined() refreshToken: string = '';
  @IsDefined() @Nested(() => User) user: User = new User();
  /** The address that gave it, without `/api`. The app adds this. */
  server: string = '';

  on(server: string): Login {
    this.server = server;
    return this;
  }
}

export class Invite {
  @IsDefined() code: string = '';
}

export const CHOICE_FORMAT = 1;

/** What the app keeps in the secure store, beside the session's own secret. */
export class SavedChoice {
  format: number = CHOICE_FORMAT;
  server: string = '';
  /** Only version 1.0 kept the login here. */
  @IsOptional() @Nested(() => Login) login: Login | null = null;
  chosen: boolean = false;
}
