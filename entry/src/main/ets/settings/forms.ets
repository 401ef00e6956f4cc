import { IsNotEmpty } from 'hydrant';

export class SignIn {
  @IsNotEmpty() server: string = '';
  name: string = '';
  email: string = '';
  password: string = '';
  inviteCode: string = '';
}

export class PasswordChange {
  currentPassword: string = '';
  newPassword: string = '';
}
