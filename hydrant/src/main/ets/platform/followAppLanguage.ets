import { i18n } from '@kit.LocalizationKit';
import { followLanguage } from '../core/language';

/** A list draws its own words from resources, and a reason beside them must be in the same language. */
export function followAppLanguage(): void {
  followLanguage(() => i18n.System.getAppPreferredLanguage());
}
