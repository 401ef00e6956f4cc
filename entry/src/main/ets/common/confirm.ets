import { promptAction } from '@kit.ArkUI';

/** Asks before something that cannot be undone. Back, or a tap outside, counts as no. */
export async function confirm(ui: UIContext, title: Resource, message: Resource, action: Resource): Promise<boolean> {
  const options: promptAction.ShowDialogOptions = {
    title: title,
    message: message,
    buttons: [
      { text: $r('app.string.cancel'), color: $r('app.color.accent') },
      { text: action, color: $r('app.color.danger') }
    ]
  };
  try {
    return (await ui.getPromptAction().showDialog(options)).index === 1;
  } catch (dismissed) {
    return false;
  }
}
