const ERRORS = {
  permission: [201, 'Permission denied'],
  parameter: [401, 'Parameter error'],
  protocol: [2300001, 'Unsupported protocol'],
  url: [2300003, 'URL using bad/illegal format or missing URL'],
  dns: [2300006, 'Couldn\'t resolve host name'],
  connect: [2300007, 'Couldn\'t connect to server'],
  weirdReply: [2300008, 'Weird server reply'],
  partial: [2300018, 'Transferred a partial file'],
  write: [2300023, 'Failed writing received data to disk/application'],
  timeout: [2300028, 'Timeout was reached'],
  redirects: [2300047, 'Number of redirects hit maximum amount'],
  emptyReply: [2300052, 'Server returned nothing (no headers, no data)'],
  receive: [2300056, 'Failure when receiving data from the peer'],
  certificate: [2300060, 'SSL peer certificate or SSH remote key was not OK'],
  encoding: [2300061, 'Unrecognized or bad HTTP Content or Transfer-Encoding'],
  unknown: [2300999, 'Unknown Other Error'],
} as const;

export type KitErrorName = keyof typeof ERRORS;

/** The device rejects with a plain object, not an Error. */
export function kitError(name: KitErrorName): { code: number; message: string } {
  const [code, message] = ERRORS[name];
  return { code, message };
}
