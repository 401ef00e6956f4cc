import { MutationV2, OutboxStatusV2, startWithPage } from 'hydrant';
import { Card } from '../common/Card';
import { confirm } from '../common/confirm';
import { Routes } from '../common/Routes';
import { Invite, User } from '../session/Login';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';

@ComponentV2
export struct AccountCard {
  @Param @Once @Require user: User;
  @Local private invite: MutationV2<Invite> = new MutationV2();
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session);

  aboutToAppear(): void {
    startWithPage(this, this.outbox);
  }

  private async signOut(): Promise<void> {
    const title = $r('app.string.settings_sign_out');
    const warning = $r('app.string.settings_unsent');
    if (this.outbox.state === 'saved' || await confirm(this.getUIContext(), title, warning, title)) {
      await Promise.all([serverChoice.set(session.login?.server ?? '', false), session.signOut()]);
    }
  }

  @Builder
  private line(label: Resource, value: string) {
    Divider().color($r('app.color.divider'))
    Row({ space: 16 }) {
      Text(label).fontColor($r('app.color.text'))
      Text(value).fontSize(14).fontColor($r('app.color.text_secondary')).textAlign(TextAlign.End).layoutWeight(1)
    }
    .width('100%')
  }

  build() {
    Column({ space: 12 }) {
      Card({ inset: 16, space: 14 }) {
        Row({ space: 14 }) {
          Stack() {
            Image($r('app.media.ic_person')).width(24).height(24).fillColor($r('app.color.accent')).draggable(false)
          }
          .size({ width: 48, height: 48 })
          .borderRadius(24)
          .backgroundColor($r('app.color.accent_soft'))

          Column({ space: 2 }) {
            Text(this.user.name)
              .id('account_name')
              .fontSize(18)
              .fontWeight(FontWeight.Medium)
              .fontColor($r('app.color.text'))
            Text(this.user.email).fontSize(13).fontColor($r('app.color.text_secondary'))
          }
          .alignItems(HorizontalAlign.Start)
          .layoutWeight(1)
        }
        .width('100%')

        this.line($r('app.string.settings_organization'), this.user.organization.name)
        this.line($r('app.string.settings_server'), serverChoice.server)
      }

      Card({ inset: 16 }) {
        Text($r('app.string.settings_invite_hint')).fontSize(14).fontColor($r('app.color.text_secondary'))
        if (this.invite.data) {
          Text(this.invite.data?.code)
            .id('invite_code')
            .fontSize(18)
            .fontFamily('monospace')
            .fontColor($r('app.color.text'))
            .copyOption(CopyOptions.LocalDevice)
        } else if (this.invite.error) {
          Text(this.invite.error?.reason).fontSize(13).fontColor($r('app.color.danger'))
        }
        Button($r('app.string.settings_invite'))
          .id('invite')
          .buttonStyle(ButtonStyleMode.NORMAL)
          .width('100%')
          .onClick(() => this.invite.run(() => session.client.postAs<Invite>('/auth/invites', undefined, Invite)))
      }

      Button($r('app.string.password_change'))
        .id('password_open')
        .buttonStyle(ButtonStyleMode.NORMAL)
        .width('100%')
        .margin({ top: 12 })
        .onClick(() => Routes.open('password'))
      Button($r('app.string.settings_sign_out'))
        .id('sign_out')
        .buttonStyle(ButtonStyleMode.NORMAL)
        .fontColor($r('app.color.danger'))
        .width('100%')
        .onClick(() => this.signOut())
    }
    .width('100%')
  }
}
