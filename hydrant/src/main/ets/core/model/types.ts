/** A class whose constructor needs no arguments. */
export type ModelClass<T> = new () => T;

export interface HydrateOptions {
  /** Drops the keys that the class does not declare. Otherwise they are copied onto the model. */
  whitelist?: boolean;
  /** Makes each key that the class does not declare an error. */
  forbidNonWhitelisted?: boolean;
  /** Turns conversion off, so that `"12"` is an error in a number field. */
  strict?: boolean;
}
