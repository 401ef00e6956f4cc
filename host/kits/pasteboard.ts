// Plain text, onto the browser's clipboard. Reading takes a restricted permission on a device, and is left out.
import { strictKit, UnsupportedError } from './strict';

interface PasteData {
  getPrimaryText(): string;
}

const TEXT = 'text/plain';

function createData(mimeType: string, value: unknown): PasteData {
  if (mimeType !== TEXT) throw new UnsupportedError(`Paste data of the type ${mimeType}`);
  if (typeof value !== 'string') throw Object.assign(new Error('Parameter error. The value must be a string.'), { code: 401 });
  return strictKit('PasteData', { getPrimaryText: () => value });
}

/** Works just after a tap. Unlike `navigator.clipboard`, it needs no permission, as writing needs none on a device. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData(TEXT, text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

async function setData(data: PasteData): Promise<void> {
  if (typeof document === 'undefined') throw new UnsupportedError('The pasteboard outside a browser');
  if (!copyByCommand(data.getPrimaryText())) await navigator.clipboard.writeText(data.getPrimaryText());
}

export const pasteboard = strictKit('pasteboard', {
  MIMETYPE_TEXT_PLAIN: TEXT,
  createData,
  getSystemPasteboard: () => strictKit('SystemPasteboard', { setData }),
});
