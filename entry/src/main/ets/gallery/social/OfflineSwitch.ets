import { WIDEST } from '../../common/ScrollingColumn';
import { account, server } from './social';

/** The room for a demo, under a switch that takes its server away. */
@ComponentV2
export struct OfflineSwitch {
  @BuilderParam content: () => void;

  aboutToDisappear(): void {
    this.setOffline(false);
  }

  private setOffline(offline: boolean): void {
    server.offline = offline;
    if (!offline) {
      // On a device, an account hears by itself that the network is back.
      account.sync();
    }
  }

  build() {
    Column() {
      Row() {
        Text($r('app.string.sync_offline')).fontSize(14).fontColor($r('app.color.text_secondary')).layoutWeight(1)
        Toggle({ type: ToggleType.Switch })
          .id('social_offline')
          .accessibilityText($r('app.string.sync_offline'))
          .onChange((on: boolean) => this.setOffline(on))
      }
      .width('100%')
      .padding({ left: 12, right: 8, bottom: 4 })

      this.content()
    }
    .width('100%')
    .constraintSize({ maxWidth: WIDEST })
    .layoutWeight(1)
    .padding({ left: 16, right: 16 })
  }
}
