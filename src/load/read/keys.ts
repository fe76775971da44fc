import { whole } from "../../base/text/wording.ts";
import { LIMITS } from "./limits.ts";

const BEYOND_ASCII = /[\u0080-\uffff]/;
/** SQLite's tools cut text at a NUL, and half a surrogate pair has no form in UTF-8. */
const UNSTORABLE = /[\0\p{Cs}]/u;

/** A key as it is stored: trimmed, in Unicode NFC, and lower-cased if asked. */
export function normaliseKey(text: string, lowerCase: boolean): string {
  const key = lowerCase ? text.trim().toLowerCase() : text.trim();
  return BEYOND_ASCII.test(key) ? key.normalize("NFC") : key;
}

/** Why the text cannot be a key, if it cannot. */
export function keyFault(text: string): string | undefined {
  if (text.length > LIMITS.key) return `a key is longer than ${whole(LIMITS.key)} characters`;
  return UNSTORABLE.test(text) ? "a key has a NUL or half a character" : undefined;
}

/** Whether the text is a sound key as it stands. Most are, and one pass over them shows it. */
export function isPlainKey(text: string, lowerCase: boolean): boolean {
  const last = text.length - 1;
  if (last < 0 || last >= LIMITS.key) return false;
  for (let i = 0; i <= last; i++) {
    const code = text.charCodeAt(i);
    if (code <= 0x20 ? code < 0x20 || i === 0 || i === last : code > 0x7e) return false;
    if (lowerCase && code >= 0x41 && code <= 0x5a) return false;
  }
  return true;
}

/** A test for keys from a list such as "no-tag,*-import", whatever their case. */
export function keyPattern(list: string): RegExp {
  const patterns = list
    .split(",")
    .map((item) => normaliseKey(item, false))
    .map((item) => item.replace(/[\\^$.+?()[\]{}|/]/g, "\\$&").replace(/\*+/g, ".*"));
  return new RegExp(`^(?:${patterns.join("|")})$`, "is");
}
