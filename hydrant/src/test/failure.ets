/** The message of what `action` throws, or '' when it throws nothing. */
export function failureOf(action: () => void): string {
  try {
    action();
    return '';
  } catch (error) {
    return (error as Error).message;
  }
}
