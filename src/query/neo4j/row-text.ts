// The driver takes about a microsecond to pack each value of a list. Rows that hold none of the
// users' text therefore travel as one text, which the server splits.
import { grown } from "../../base/grow.ts";
import type { Property } from "../graph/content.ts";

/** Gives each row of `$rows` as `r`: a list of texts, with "" for null. */
export const UNWIND_TEXT = "UNWIND split($rows, ';') AS line WITH split(line, ' ') AS r";

const [SPACE, SEMICOLON, ZERO] = Buffer.from(" ;0");

/** No number, nor any word of the graph's model, is longer. */
const LONGEST_VALUE = 32;

/** The same as joining the rows, without a string for each number. */
export function rowText<T>(items: ArrayLike<T>, rowOf: (item: T) => Property[]): string {
  let bytes = new Uint8Array(1024);
  let at = 0;
  for (let i = 0; i < items.length; i++) {
    for (const value of rowOf(items[i])) {
      if (at + LONGEST_VALUE >= bytes.length) bytes = grown(bytes);
      at = isCount(value)
        ? writeCount(bytes, at, value)
        : writeWord(bytes, at, String(value ?? ""));
      bytes[at++] = SPACE;
    }
    bytes[at - 1] = SEMICOLON;
  }
  return Buffer.from(bytes.buffer).toString("latin1", 0, at - 1);
}

function isCount(value: Property): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Both give the end of what they wrote. */
function writeCount(bytes: Uint8Array, start: number, count: number): number {
  let end = start + 1;
  for (let power = 10; power <= count; power *= 10) end++;
  for (let at = end - 1, rest = count; at >= start; at--) {
    const tens = Math.floor(rest / 10);
    bytes[at] = ZERO + (rest - 10 * tens);
    rest = tens;
  }
  return end;
}

function writeWord(bytes: Uint8Array, start: number, word: string): number {
  for (let i = 0; i < word.length; i++) bytes[start + i] = word.charCodeAt(i);
  return start + word.length;
}
