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
}

export class Invite {
  @IsDefined() code: string = '';
}

export const SESSION_FORMAT = 1;

/** What the app keeps in the secure store. */
export class SavedSession {
  format: number = SESSION_FORMAT;
  /** Without `/api`. Empty for the built-in sample. */
  server: string = '';
  @IsOptional() @Nested(() => Login) login: Login | null = null;
  /** The user chose it in Settings, so a launch parameter does not replace it. */
  chosen: boolean = false;
}
