import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import { type Chunks, startsWith } from "./chunks.ts";

/** For lines that are not UTF-8, where no encoding is known. It covers Latin-1's letters too. */
export const FALLBACK_ENCODING = "windows-1252";

const DECLARATION =
  /^\s*<(?:\?xml[^>]*encoding|(?:!doctype|html|meta).*?\bcharset)\s*=\s*["']?([\w-]+)/is;

/** What a byte-order mark says, else what was asked for, else what the bytes or the markup show. */
export function knownEncoding(head: Buffer, asked: string | undefined): string | undefined {
  if (asked !== undefined && !iconv.encodingExists(asked)) {
    throw new InputError(
      `There is no encoding ${quoted(asked)}. Use a name such as utf-8, utf-16le or windows-1251.`,
    );
  }
  if (startsWith(head, "\xff\xfe\x00\x00")) return "utf-32le";
  if (startsWith(head, "\x00\x00\xfe\xff")) return "utf-32be";
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  if (startsWith(head, "\xef\xbb\xbf")) return "utf-8";
  if (asked !== undefined) return /^utf-?8$/i.test(asked) ? "utf-8" : asked.toLowerCase();
  // A header is nearly always ASCII, which in UTF-16 leaves every other byte zero.
  const pattern = Array.from(head.subarray(0, 8), (byte) => (byte === 0 ? "0" : "x")).join("");
  if (pattern === "x0x0x0x0") return "utf-16le";
  return pattern === "0x0x0x0x" ? "utf-16be" : declaredEncoding(head);
}

/** An editor that saves a file as UTF-8 leaves its declaration as it was, so the bytes count more. */
function declaredEncoding(head: Buffer): string | undefined {
  const name = DECLARATION.exec(head.toString("latin1", 0, 2048))?.[1].toLowerCase();
  if (name === undefined || name.startsWith("utf") || !iconv.encodingExists(name)) return undefined;
  const whole = head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1);
  if (!isAscii(whole) && isUtf8(whole)) return undefined;
  return /^(iso-8859-1|latin-?1|(us-)?ascii)$/.test(name) ? FALLBACK_ENCODING : name;
}

export async function* transcodeToUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  // The encoder holds back half a surrogate pair until the next chunk.
  const encoder = iconv.getEncoder("utf8");
  for await (const chunk of chunks) yield encoder.write(decoder.write(chunk));
  yield encoder.write(decoder.end() ?? "");
}

/** Splits whole lines. Bytes that are not UTF-8 are read in the fallback encoding. */
export function decodeLines(
  bytes: Buffer,
  lineEnd: string,
  onFallback?: (index: number, line: string, bytes: Buffer) => void,
): string[] {
  if (isUtf8(bytes)) return bytes.toString().split(lineEnd);
  return bytes
    .toString("latin1")
    .split(lineEnd)
    .map((raw, index) => {
      const lineBytes = Buffer.from(raw, "latin1");
      if (isUtf8(lineBytes)) return lineBytes.toString();
      // Run by run, so that one stray byte does not garble the rest of a long line.
      const line = raw.replace(/[\x80-\xff]+/g, decodeRun);
      onFallback?.(index, line, lineBytes);
      return line;
    });
}

function decodeRun(run: string): string {
  const bytes = Buffer.from(run, "latin1");
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, FALLBACK_ENCODING);
}
