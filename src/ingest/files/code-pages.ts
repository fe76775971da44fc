import iconv from "iconv-lite";
import { InputError } from "../../errors.ts";
import { quoted } from "../../text/wording.ts";
import { FALLBACK_ENCODING } from "./encoding.ts";

/** What other code pages turn into under Windows-1252, and Western European text next to never has. */
const GARBLED = new RegExp(
  [
    // Another script: a run of characters beyond ASCII, or a byte that has no meaning.
    "[^\\0-\\x7f]{3}|(?<![a-zA-Z])[^\\0-\\x7f]{2}(?![a-zA-Z])|\\ufffd",
    // Another Latin alphabet: a sign, or a capital, where a small letter belongs.
    "\\p{L}[‚„†‡ˆ‰‹˜¡£¤¥¦§¨¬¯±¶¸¼¾ƒ]|[ˆ˜£¤¥¦¨¬¯±¶¸¹³¼¾ƒ]\\p{Ll}|[a-z][¿ŠŒŽŸÀ-Þ](?![a-z]{3})",
  ].join("|"),
  "u",
);

/** Whether text that was read in the fallback encoding seems to be in another. */
export function looksGarbled(text: string): boolean {
  return GARBLED.test(text);
}

const CODE_PAGES = [
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["koi8-r", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["shift_jis", "Japanese"],
  ["gbk", "Chinese"],
  ["big5", "Chinese"],
  ["euc-kr", "Korean"],
  ["macintosh", "old Mac"],
  ["cp850", "DOS"],
  [FALLBACK_ENCODING, "Western European"],
];

interface Example {
  line: number;
  text: string;
  bytes: Buffer;
}

/** Judges whether the fallback encoding was right for a file's lines that are not UTF-8. */
export class FallbackLines {
  #count = 0;
  #garbled = 0;
  #first: Example | undefined;
  #firstGarbled: Example | undefined;

  get count(): number {
    return this.#count;
  }

  add(example: Example): void {
    this.#count++;
    this.#first ??= example;
    if (!looksGarbled(example.text)) return;
    this.#garbled++;
    this.#firstGarbled ??= example;
  }

  /** `utf8Lines` is the number that are UTF-8 beyond ASCII. Among many, the others are mere faults. */
  refuseIfGarbled(path: string, utf8Lines: number): void {
    const example = this.#firstGarbled;
    if (!example || 3 * this.#garbled < this.#count || utf8Lines > this.#garbled) return;
    const start = Math.max(0, example.text.search(GARBLED) - 12);
    const from = Math.min(
      start,
      example.bytes.findIndex((byte) => byte >= 0x80),
    );
    const readings = CODE_PAGES.map(([name, script]) => {
      const text = iconv.decode(example.bytes.subarray(from), name as iconv.Encoding).trim();
      const flag = `--encoding ${name}`.padEnd(24);
      return text.includes("\ufffd") ? "" : `\n  ${flag} ${script.padEnd(17)} ${quoted(text, 40)}`;
    });
    throw new InputError(
      `${path}, line ${example.line}: the text is neither UTF-8 nor Western European, and a file does not say which code page it is in. Add the flag that makes the line read right:${readings.join("")}`,
    );
  }

  get warning(): string | undefined {
    if (!this.#first) return undefined;
    const { line, text } = this.#first;
    const from = Math.max(0, text.search(/[\u0080-\uffff]/) - 60);
    return `line ${line} is not UTF-8, so lines like it were read as ${FALLBACK_ENCODING}: ${quoted(text.slice(from).trim(), 100)}. If that looks wrong, use --encoding.`;
  }
}
