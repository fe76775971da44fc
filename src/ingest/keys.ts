const BEYOND_ASCII = /[\u0080-\uffff]/;

/** A key as it is stored: trimmed, in Unicode NFC, and lower-cased if asked. */
export function normaliseKey(text: string, lowerCase: boolean): string {
  const key = lowerCase ? text.trim().toLowerCase() : text.trim();
  return BEYOND_ASCII.test(key) ? key.normalize("NFC") : key;
}
