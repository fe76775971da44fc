// A spreadsheet saves a list in an encoding of its own, which need not be that of the taggings.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import { startsWith } from "../files/chunks.ts";
import { looksGarbled } from "../files/code-pages.ts";
import { decodeLines, FALLBACK_ENCODING, knownEncoding } from "../files/encoding.ts";
import type { MergeRow } from "./rows.ts";

/** Those of .xlsx and .ods, and of .xls. */
const WORKBOOKS = ["PK\x03\x04", "\xd0\xcf\x11\xe0"];

const SAVE_AGAIN = 'Save it as "CSV UTF-8".';

export interface Decoded {
  text: string;
  encoding: string;
  /** Whether nothing told the encoding. */
  isGuess: boolean;
}

/** `asked` is the encoding of the inputs. It serves only for a list that is not in Unicode. */
export function decodeList(path: string, bytes: Buffer, asked: string | undefined): Decoded {
  if (WORKBOOKS.some((signature) => startsWith(bytes, signature))) {
    throw new InputError(`${path} is a workbook, but --merge-tags takes text. ${SAVE_AGAIN}`);
  }
  const codePage = isUtf8(bytes) || /^(utf|ucs)/i.test(asked ?? "") ? undefined : asked;
  const encoding = knownEncoding(bytes, codePage) ?? "utf-8";
  if (encoding !== "utf-8") {
    return { text: iconv.decode(bytes, encoding as iconv.Encoding), encoding, isGuess: false };
  }
  const isGuess = !isUtf8(bytes);
  const text = decodeLines(bytes, "\n").join("\n");
  return { text, encoding: isGuess ? `utf-8, else ${FALLBACK_ENCODING}` : encoding, isGuess };
}

/**
 * For a list whose encoding was guessed: throws if its keys look garbled, and gives a warning if
 * they depend on the guess. The other columns are not read, so they may be in any encoding.
 */
export function checkKeys(path: string, rows: MergeRow[]): string | undefined {
  const guessed = rows.filter(({ text }) => /[\u0080-\uffff]/.test(text));
  const garbled = guessed.find(({ text }) => looksGarbled(text));
  if (garbled) {
    throw new InputError(
      `${path}, line ${garbled.line}: ${quoted(garbled.text)} is neither UTF-8 nor Western European. ${SAVE_AGAIN} If your inputs have the same code page, --encoding names it for both.`,
    );
  }
  if (guessed.length === 0) return undefined;
  const [{ line, text }] = guessed;
  return `${path} is not UTF-8, so it was read as ${FALLBACK_ENCODING}. Line ${line} is then ${quoted(text)}. If that looks wrong, save it as "CSV UTF-8".`;
}
