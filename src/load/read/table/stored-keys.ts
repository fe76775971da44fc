// Turns the UTF-8 of a cell into the key that `normaliseKey` would give, in place. What becomes of
// most characters does not depend on their neighbours, so most keys need no string for this.
import type { Span } from "../../../store/load-buffer/batch.ts";
import { normaliseKey } from "../keys.ts";

const [UNKNOWN, NEEDS_STRING] = [0, 1];

/**
 * Marks, and the letters of Korean and of some rare scripts, may join with what stands before them.
 * The small form of Σ depends on its place in the word.
 */
const DEPENDS_ON_OTHERS = /[\p{M}\u1100-\u11ffΣ\u{10000}-\u{1efff}]/u;

/** What each code point becomes, with its case kept and in lower case. They fill as they are needed. */
const tables = [new Uint32Array(0x110000), new Uint32Array(0x110000)];

function learn(code: number, lowerCase: boolean): number {
  const character = String.fromCodePoint(code);
  const key = normaliseKey(character, lowerCase);
  const fits = [...key].length === 1 && Buffer.byteLength(key) === Buffer.byteLength(character);
  return fits && !DEPENDS_ON_OTHERS.test(character) ? (key.codePointAt(0) as number) : NEEDS_STRING;
}

/**
 * The bytes must be valid UTF-8, with no space of ASCII at either end. Capitals of ASCII may be left.
 * False if the key is not as long as the cell. The cell then still gives the same key.
 */
export function toStoredKey(bytes: Buffer, { from, to }: Span, lowerCase: boolean): boolean {
  const table = tables[Number(lowerCase)];
  for (let at = from; at < to; ) {
    const start = at++;
    const lead = bytes[start];
    if (lead < 0x80) continue;
    const trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let code = lead & (0x3f >> trailing);
    while (at <= start + trailing) code = (code << 6) | (bytes[at++] & 0x3f);
    if (table[code] === UNKNOWN) table[code] = learn(code, lowerCase);
    let other = table[code];
    if (other === code) continue;
    if (other === NEEDS_STRING) {
      const key = normaliseKey(bytes.toString("utf8", from, to), lowerCase);
      return Buffer.byteLength(key) === to - from && bytes.write(key, from) > 0;
    }
    for (let i = trailing; i > 0; i--, other >>= 6) bytes[start + i] = 0x80 | (other & 0x3f);
    bytes[start] = (lead & ~(0x3f >> trailing)) | other;
  }
  return true;
}
