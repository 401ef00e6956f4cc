import { util } from '@kit.ArkTS';
import { HttpClient, ModelForm } from 'hydrant';
import { Card } from '../common/Card';
import { Chip } from '../common/Chip';
import { Field } from '../common/Field';
import { Login } from '../session/Login';
import { serverAddress } from '../session/serverAddress';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';
import { SignIn } from './forms';

function suggested(): SignIn {
  const form = new SignIn();
  form.server = serverChoice.server;
  form.email = session.login?.user.email ?? '';
  return form;
}

@Component
export struct SignInCard {
  @State private form: ModelForm<SignIn> = new ModelForm(suggested(), (form: SignIn) => this.signIn(form));
  @State private registering: boolean = false;
  /** The same for each try, so that a registration whose reply was lost is not refused as a second one. */
  private readonly registrationKey: string = util.generateRandomUUID();

  private async signIn(form: SignIn): Promise<void> {
    const server = serverAddress(form.server);
    const client = new HttpClient(`${server}/api`);
    const body: Record<string, string> = { 'email': form.email, 'password': form.password };
    if (this.registering) {
      body['name'] = form.name.trim();
      body['inviteCode'] = form.inviteCode.trim();
    }
    await session.signIn(async (): Promise<Login> => {
      const result = this.registering ?
        await client.postAs<Login>('/auth/register', body, Login, { idempotencyKey: this.registrationKey }) :
        await client.postAs<Login>('/auth/login', body, Login);
      return result.getValueOrThrow().on(server);
    });
    await serverChoice.set(server, true);
  }

  private submit(): void {
    // The keyboard would hide the messages under the fields.
    this.getUIContext().getFocusController().clearFocus();
    this.form.draft.server = this.form.draft.server.trim();
    this.form.save();
  }

  build() {
    Card({ heading: $r('app.string.settings_server'), space: 14 }) {
      Field({ label: $r('app.string.settings_address'), property: 'server', error: this.form.errorOf('server') }) {
        TextInput({ text: this.form.draft.server, placeholder: 'http://10.0.2.2:3000' })
          .id('settings_server')
          .type(InputType.URL)
          .onChange((text: string) => this.form.draft.server = text)
        Text($r('app.string.settings_address_hint'))
          .fontSize(12)
          .fontColor($r('app.color.text_secondary'))
          .margin({ left: 4 })
      }

      Row({ space: 6 }) {
        Chip({ label: $r('app.string.settings_sign_in'), chosen: !this.registering })
          .id('mode_sign_in')
          .onClick(() => this.registering = false)
        Chip({ label: $r('app.string.settings_register'), chosen: this.registering })
          .id('mode_register')
          .onClick(() => this.registering = true)
      }

      if (this.registering) {
        Field({ label: $r('app.string.settings_name'), property: 'name', error: this.form.errorOf('name') }) {
          TextInput({ text: this.form.draft.name })
            .id('settings_name')
            .onChange((text: string) => this.form.draft.name = text)
        }
      }
      Field({ label: $r('app.string.settings_email'), property: 'email', error: this.form.errorOf('email') }) {
        TextInput({ text: this.form.draft.email })
          .id('settings_email')
          .type(InputType.Email)
          .onChange((text: string) => this.form.draft.email = text)
      }

      Field({ label: $r('app.string.settings_password'), property: 'password', error: this.form.errorOf('password') }) {
        TextInput({ text: this.form.draft.password })
          .id('settings_password')
          .type(InputType.Password)
          .onChange((text: string) => this.form.draft.password = text)
          .onSubmit(() => this.submit())
      }

      if (this.registering) {
        Field({
          label: $r('app.string.settings_invite_code'),
          property: 'inviteCode',
          error: this.form.errorOf('inviteCode')
        }) {
          TextInput({ text: this.form.draft.inviteCode })
            .id('settings_invite_code')
            .onChange((text: string) => this.form.draft.inviteCode = text)
        }
      }
      if (this.form.reason !== '') {
        Text(this.form.error?.status === 401 ? $r('app.string.settings_wrong_login') : this.form.reason)
          .id('settings_failure')
          .fontSize(13)
          .fontColor($r('app.color.danger'))
          .margin({ left: 4 })
      }
      Button(this.registering ? $r('app.string.settings_register') : $r('app.string.settings_sign_in'))
        .id('settings_submit')
        .width('100%')
        .enabled(!this.form.saving)
        .onClick(() => this.submit())
    }
  }
}
