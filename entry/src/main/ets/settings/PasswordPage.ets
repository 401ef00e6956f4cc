import { ApiError, ApiResponse, ModelForm, Verdict } from 'hydrant';
import { Card } from '../common/Card';
import { Field } from '../common/Field';
import { IconButton } from '../common/IconButton';
import { Routes } from '../common/Routes';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { TitleBar } from '../common/TitleBar';
import { toast } from '../common/toast';
import { session } from '../session/Session';
import { PasswordChange } from './forms';

/** The request may have been carried out, but the server has not said so. */
function isUnanswered(error: ApiError | undefined): boolean {
  return error !== undefined && error.mayHaveArrived && (error.verdict === Verdict.NotFromApi || error.status >= 500);
}

function send(current: string, next: string): Promise<ApiResponse> {
  const body: Record<string, string> = { 'currentPassword': current, 'newPassword': next };
  return session.client.post('/auth/password', body);
}

/** A direct call, since a password must not be stored in the outbox. */
@Component
export struct PasswordPage {
  @State private form: ModelForm<PasswordChange> =
    new ModelForm(new PasswordChange(), (change: PasswordChange) => this.change(change));
  /** The new passwords of the tries whose reply was lost. Any of them may be the current one by now. */
  private readonly unconfirmed: Set<string> = new Set();

  private async change(change: PasswordChange): Promise<ApiResponse> {
    const next = change.newPassword;
    let response = await send(change.currentPassword, next);
    for (const earlier of Array.from(this.unconfirmed)) {
      if (response.forbidden) {
        response = await send(earlier, next);
      }
    }
    if (isUnanswered(response.error)) {
      this.unconfirmed.add(next);
    }
    return response;
  }

  private async submit(): Promise<void> {
    const ui = this.getUIContext();
    const close = Routes.closer();
    ui.getFocusController().clearFocus();
    if (await this.form.save()) {
      toast(ui, $r('app.string.password_changed'));
      close();
    }
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.password_change'), back: true }) {
          IconButton({ icon: $r('app.media.ic_check'), label: $r('app.string.save'), tint: $r('app.color.accent') })
            .id('password_save')
            .opacity(this.form.saving ? 0.4 : 1)
            .enabled(!this.form.saving)
            .onClick(() => this.submit())
        }

        ScrollingColumn() {
          Card({ space: 16 }) {
            Field({
              label: $r('app.string.password_current'),
              property: 'currentPassword',
              demand: $r('app.string.password_wrong'),
              error: this.form.errorOf('currentPassword')
            }) {
              TextInput({ text: this.form.draft.currentPassword })
                .id('password_current')
                .type(InputType.Password)
                .onChange((text: string) => this.form.draft.currentPassword = text)
            }

            Field({
              label: $r('app.string.password_new'),
              property: 'newPassword',
              error: this.form.errorOf('newPassword')
            }) {
              TextInput({ text: this.form.draft.newPassword })
                .id('password_new')
                .type(InputType.NEW_PASSWORD)
                .onChange((text: string) => this.form.draft.newPassword = text)
                .onSubmit(() => this.submit())
            }

            if (this.form.reason !== '') {
              Text(isUnanswered(this.form.error) ? $r('app.string.password_unsure') : this.form.reason)
                .id('password_failure')
                .fontSize(13)
                .fontColor($r('app.color.danger'))
                .margin({ left: 4 })
            }
            Text($r('app.string.password_hint'))
              .fontSize(12)
              .fontColor($r('app.color.text_secondary'))
              .margin({ left: 4 })
          }
        }
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
