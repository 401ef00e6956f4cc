/** Where a download goes. A method that throws fails the download. */
export interface FileSink {
  /** Before each attempt: forget what was written. */
  begin(): void;
  write(chunk: Uint8Array): void;
  /** The whole of an accepted reply has been written. */
  commit(): void;
  /** The download failed. */
  discard(): void;
}
