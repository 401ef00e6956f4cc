import { UIUtils } from '@kit.ArkUI';
import { pasteboard } from '@kit.BasicServicesKit';
import { generateModels, Sent, StateVersion } from 'generator';
import { Listing } from './Listing';
import { Segments } from './Segments';

/** By `StateVersion`. */
const VERSION_NAMES: ResourceStr[] = ['V1 · @Observed', 'V2 · @ObservedV2'];

/** Shows the classes for a response, and copies them. */
@ComponentV2
export struct ModelsSheet {
  @Param @Require json: Object | null;
  @Param @Require sent: Sent;
  @Event onCopied: () => void;
  @Local private version: StateVersion = StateVersion.V2;

  @Computed
  get code(): string {
    // An array arrives in a @Param behind a proxy, which would track every item that is read.
    const json = Array.isArray(this.json) ? UIUtils.getTarget(this.json as Object) : this.json;
    return generateModels(this.sent, json, this.version);
  }

  build() {
    Column({ space: 12 }) {
      Segments({
        name: 'inspector_version',
        labels: VERSION_NAMES,
        selected: this.version,
        onSelect: (version: number) => this.version = version
      })
      Stack() {
        Listing({ code: this.code })
      }
      .width('100%')
      .layoutWeight(1)
      .padding(12)
      .borderRadius(20)
      .backgroundColor($r('app.color.card'))

      Button($r('app.string.inspector_copy')).id('inspector_copy').width('100%').onClick(() => this.copy())
    }
    .size({ width: '100%', height: '100%' })
    .padding({ left: 16, right: 16, top: 4, bottom: 28 })
  }

  private async copy(): Promise<void> {
    const prompts = this.getUIContext().getPromptAction();
    let message = $r('app.string.inspector_copied');
    try {
      await pasteboard.getSystemPasteboard().setData(pasteboard.createData(pasteboard.MIMETYPE_TEXT_PLAIN, this.code));
      this.onCopied();
    } catch (error) {
      message = $r('app.string.inspector_copy_failed', (error as Error).message);
    }
    try {
      prompts.showToast({ message: message });
    } catch (error) {
      console.warn(`The toast could not be shown: ${(error as Error).message}`);
    }
  }
}
