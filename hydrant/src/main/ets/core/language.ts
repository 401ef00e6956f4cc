let chosen: string | undefined;
let appLanguage: () => string = () => 'en';

/**
 * Chooses the language of `reason` texts and rule messages, by a tag such as `zh-Hans-CN` or `en`.
 * Every language but Chinese gets English, which is the default. Texts that exist already stay as they are.
 */
export function setLanguage(tag: string): void {
  chosen = tag;
}

/** Says where to find the language for as long as `setLanguage` has not been called. */
export function followLanguage(current: () => string): void {
  appLanguage = current;
}

/** The text for the chosen language. Call it when the text is needed, as the setting may come after a class loads. */
export function say(english: string, inChinese: string): string {
  return /^zh($|[-_])/i.test(chosen ?? appLanguage()) ? inChinese : english;
}
