import iconv from "iconv-lite";
import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import { FALLBACK_ENCODING } from "./encoding.ts";
import { likelihood, type Script } from "./languages.ts";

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

/** Where two read a text alike, the earlier one is offered. */
const CODE_PAGES: [name: string, label: string, script: Script][] = [
  [FALLBACK_ENCODING, "Western European", "western"],
  ["windows-1250", "Central European", "central"],
  ["iso-8859-2", "Central European", "central"],
  ["windows-1254", "Turkish", "turkish"],
  ["windows-1257", "Baltic", "baltic"],
  ["windows-1251", "Cyrillic", "cyrillic"],
  ["koi8-r", "Cyrillic", "cyrillic"],
  ["windows-1253", "Greek", "greek"],
  ["windows-1255", "Hebrew", "hebrew"],
  ["windows-1256", "Arabic", "arabic"],
  ["windows-874", "Thai", "thai"],
  ["shift_jis", "Japanese", "japanese"],
  ["euc-jp", "Japanese", "japanese"],
  ["gbk", "Chinese", "chinese"],
  ["big5", "Chinese", "chinese"],
  ["euc-kr", "Korean", "korean"],
  ["macintosh", "old Mac", "western"],
  ["cp850", "DOS", "western"],
  ["cp852", "DOS, Central", "central"],
  ["cp866", "DOS, Cyrillic", "cyrillic"],
];

/** Code pages are ranked by at most so many distinct words. */
const MOST_WORDS = 300;

/**
 * Text that is not garbled is still refused if another code page explains it this much better, in
 * natural logarithms: in all, and for each character. It must also have so many distinct letters,
 * since one letter proves nothing: Italian è is Slovene č.
 */
const CLEAR = { inAll: 8, forEach: 0.7, letters: 3 };

interface Example {
  line: number;
  text: string;
  bytes: Buffer;
}

const decode = (bytes: Buffer, name: string): string => iconv.decode(bytes, name as iconv.Encoding);

/** Judges whether the fallback encoding was right for a file's lines that are not UTF-8. */
export class FallbackLines {
  #count = 0;
  #garbled = 0;
  #firstGarbled: Example | undefined;
  /** The first line with each word beyond ASCII. A word has one character for each of its bytes. */
  readonly #words = new Map<string, Example>();
  #first: Example | undefined;

  get count(): number {
    return this.#count;
  }

  add(example: Example): void {
    this.#count++;
    this.#first ??= example;
    if (this.#words.size < MOST_WORDS) {
      // No code page has a byte below "0" within a character.
      for (const word of example.bytes.toString("latin1").split(/[^0-9@-\xff]+/)) {
        if (this.#words.size < MOST_WORDS && /[\x80-\xff]/.test(word) && !this.#words.has(word))
          this.#words.set(word.slice(0, 100), example);
      }
    }
    if (!looksGarbled(example.text)) return;
    this.#garbled++;
    this.#firstGarbled ??= example;
  }

  /**
   * Throws if the text seems to be in another code page, and else gives a warning of the guess, if
   * there was one. `utf8Lines` are UTF-8 beyond ASCII. Among many of those, the others are mere faults.
   */
  check(path: string, utf8Lines: number): string | undefined {
    if (!this.#first) return undefined;
    const ranked = this.#rank();
    const [best] = ranked;
    const gain = best.score - (ranked.find(({ name }) => name === FALLBACK_ENCODING)?.score ?? 0);
    const letters = [...this.#words.keys()].join("").replace(/[^\x80-\xff]/g, "");
    const isLikelier = gain >= CLEAR.forEach * letters.length;
    const isClear = isLikelier && gain >= CLEAR.inAll && new Set(letters).size >= CLEAR.letters;
    const isGarbled = 3 * this.#garbled >= this.#count && utf8Lines <= this.#garbled;
    const differing = [...this.#words].find(([word]) => {
      const bytes = Buffer.from(word, "latin1");
      return decode(bytes, best.name) !== decode(bytes, FALLBACK_ENCODING);
    });
    const example = (isGarbled ? this.#firstGarbled : differing?.[1]) ?? this.#first;
    if (isGarbled || (isClear && utf8Lines <= this.#count)) throw refusal(path, example, ranked);

    const { line, text } = this.#first;
    const from = Math.max(0, text.search(/[\u0080-\uffff]/) - 60);
    const other =
      differing && isLikelier && quoted(decode(Buffer.from(differing[0], "latin1"), best.name));
    const hint = other ? `: ${best.name} (${best.label}) gives ${other}` : "";
    return `line ${line} is not UTF-8, so lines like it were read as ${FALLBACK_ENCODING}: ${quoted(text.slice(from).trim(), 100)}. If that looks wrong, use --encoding${hint}.`;
  }

  #rank(): RankedPage[] {
    const words = [...this.#words.keys()].map((word) => Buffer.from(word, "latin1"));
    return CODE_PAGES.map(([name, label, script]) => {
      const score = likelihood(
        words.map((word) => decode(word, name)),
        script,
      );
      return { name, label, score };
    }).sort((a, b) => b.score - a.score);
  }
}

interface RankedPage {
  name: string;
  label: string;
  score: number;
}

function refusal(path: string, { line, bytes }: Example, ranked: RankedPage[]): InputError {
  const from = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 12);
  const readings = ranked.map(({ name, label }) => {
    const text = decode(bytes.subarray(from), name).trim();
    const flag = `--encoding ${name}`.padEnd(24);
    return /[\ufffd\x80-\x9f\p{Cf}]/u.test(text)
      ? ""
      : `\n  ${flag} ${label.padEnd(17)} ${quoted(text, 40)}`;
  });
  return new InputError(
    `${path}, line ${line}: the text is neither UTF-8 nor Western European, and a file does not say which code page it is in. Add the flag that makes the line read right. The likeliest come first:${readings.join("")}`,
  );
}
