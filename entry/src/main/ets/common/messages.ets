// The library follows the device's language, but the server speaks English. What a user meets often is translated here.
import { ApiError, ApiErrorKind } from 'hydrant';

export function errorMessage(error: ApiError | undefined): ResourceStr {
  if (error?.kind === ApiErrorKind.Network) {
    return $r('app.string.error_network');
  }
  return error?.kind === ApiErrorKind.Timeout ? $r('app.string.error_timeout') : error?.reason ?? '';
}

export function ruleMessage(message: string): ResourceStr {
  const limit = parseInt(/\d+/.exec(message)?.[0] ?? '');
  if (message.includes('must be longer than or equal to')) {
    return $r('app.string.rule_min_length', limit);
  } else if (message.includes('must be shorter than or equal to')) {
    return $r('app.string.rule_max_length', limit);
  } else if (message.includes('must not be blank') || message.includes('should not be empty')) {
    return $r('app.string.rule_blank');
  }
  return message.includes('must be an email') ? $r('app.string.rule_email') : message;
}
