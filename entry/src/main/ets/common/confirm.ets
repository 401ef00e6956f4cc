import { promptAction } from '@kit.ArkUI';
import { OneAtATime } from './OneAtATime';

const dialogs = new OneAtATime();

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
    return (await dialogs.run(() => ui.getPromptAction().showDialog(options)))?.index === 1;
  } catch (dismissed) {
    return false;
  }
}

/** Asks before a form drops what was typed. */
export function confirmDiscarding(ui: UIContext): Promise<boolean> {
  return confirm(ui, $r('app.string.discard_title'), $r('app.string.discard_warning'), $r('app.string.discard'));
}
