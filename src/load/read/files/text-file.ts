import { isAscii } from "node:buffer";
import { InputError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { quoted } from "../../../base/text/wording.ts";
import { LIMITS, tooLong } from "../limits.ts";
import { NotTaggings } from "../not-taggings.ts";
import { refuseKnownBinary, refuseOtherBinary } from "./binary.ts";
import { CHUNK_BYTES, type Chunks, type Peeked, peek } from "./chunks.ts";
import { FallbackLines } from "./code-pages.ts";
import { type Content, HEAD_BYTES, useContent } from "./content.ts";
import { decodeLines, FALLBACK_ENCODING, knownEncoding, transcodeToUtf8 } from "./encoding.ts";
import type { Checksum, InputFile } from "./input-file.ts";

const BEYOND_ASCII = /[\u0080-\uffff]/;

/** Deals with some lines from their bytes. */
export interface Shortcut {
  /** May take the line at `start` if it is UTF-8, and may change its bytes. Gives its end, or else −1. */
  take(bytes: Buffer, start: number, number: number): number;
  /** The number of lines taken so far that are not ASCII. */
  beyondAscii(): number;
}

/** A file as text, whatever its compression, encoding and line ends. It is read once. */
export class TextFile {
  readonly path: string;
  /** The first whole lines. */
  readonly head: string[];
  /** The first text, which may end within a line. */
  readonly start: string;
  /** Whether `start` is all of the file. */
  readonly isShort: boolean;
  /** Whether `start` is as long as it can be made: see `withLongStart`. */
  readonly hasLongStart: boolean;
  /** "\n" or "\r". Lines come without it, but keep the "\r" of a "\r\n". */
  readonly lineEnd: string;
  /** Of the bytes as stored. Known after reading. */
  readonly checksum: () => Checksum;
  /** Known after `forEachLine`: the number of the last line, if it has no line end. */
  unendedLine: number | undefined;
  readonly #chunks: Chunks;
  readonly #encoding: string | undefined;
  readonly #fallback = new FallbackLines();
  #linesBeyondAscii = 0;

  private constructor(
    { path, checksum }: Pick<TextFile, "path" | "checksum">,
    text: Peeked,
    encoding: string | undefined,
    headBytes = HEAD_BYTES,
  ) {
    this.path = path;
    this.checksum = checksum;
    this.#chunks = text.chunks;
    this.#encoding = encoding;
    // Cut to a fixed length, so that no guess depends on the size of the chunks that arrived.
    const head = text.head.subarray(0, headBytes);
    this.isShort = text.whole;
    this.hasLongStart = headBytes > HEAD_BYTES && !text.whole;
    this.lineEnd = lineEndOf(head);
    const whole = text.whole ? head : head.subarray(0, wholeCharacters(head));
    this.head = decodeLines(whole, this.lineEnd).map(withoutMark);
    this.start = this.head.join(this.lineEnd);
    if (!text.whole && this.head.length > 1) this.head.pop();
  }

  static async open(content: Content, asked: string | undefined): Promise<TextFile> {
    const { path } = content.file;
    refuseKnownBinary(content);
    const encoding = knownEncoding(content.head.subarray(0, HEAD_BYTES), asked);
    const asIs = encoding === undefined || encoding === "utf-8";
    const text = asIs ? content : await peek(transcodeToUtf8(content.chunks, encoding), HEAD_BYTES);
    refuseOtherBinary(path, text.head);
    if (text.whole && text.head.toString().trim() === "") {
      throw new NotTaggings(`${path} is empty. Download or export it again.`, "empty");
    }
    return new TextFile({ path, checksum: content.checksum }, text, encoding);
  }

  /** Opens the file for `use`, and closes it afterwards, whether it was read or not. */
  static use<T>(
    file: InputFile,
    options: Listeners & { encoding?: string },
    use: (text: TextFile) => Promise<T>,
  ): Promise<T> {
    return useContent(file, options, async (content) =>
      use(await TextFile.open(content, options.encoding)),
    );
  }

  /** Takes the place of this file, before it is read, with a start that holds the longest record. */
  async withLongStart(): Promise<TextFile> {
    const bytes = LIMITS.record + HEAD_BYTES;
    return new TextFile(this, await peek(this.#chunks, bytes), this.#encoding, bytes);
  }

  /** Known after reading. */
  get encoding(): string {
    if (this.#fallback.count > 0) return `utf-8, else ${FALLBACK_ENCODING}`;
    return this.#encoding ?? "utf-8";
  }

  /** After reading: a warning if a code page was guessed, and an error if the guess looks wrong. */
  checkEncoding(): string | undefined {
    return this.#fallback.check(this.path, this.#linesBeyondAscii - this.#fallback.count);
  }

  /** Visits every line from the first, with its number, but for those that the shortcut takes. */
  async forEachLine(
    visit: (line: string, number: number) => void,
    shortcut?: Shortcut,
  ): Promise<void> {
    let number = 0;
    const visitAll = (bytes: Buffer): void => {
      for (const line of this.#decode(bytes, number)) visit(withoutMark(line), ++number);
    };
    const visitMixed = (bytes: Buffer, { take }: Shortcut): void => {
      // Lines cost more one by one, so while the shortcut refuses, ever more are decoded together.
      for (let start = 0, reach = 0; start <= bytes.length; ) {
        let end = take(bytes, start, number + 1);
        if (end >= 0) {
          number++;
          reach = 0;
        } else {
          end = bytes.indexOf(this.lineEnd, start + reach);
          if (end < 0) end = bytes.length;
          visitAll(bytes.subarray(start, end));
          reach = 2 * reach + end - start;
        }
        start = end + 1;
      }
    };
    for await (const { bytes, ended } of this.#blocks(LIMITS.record)) {
      if (!ended && bytes.length > LIMITS.record) throw tooLong(this.path, number + 1, "the line");
      if (!ended) this.unendedLine = number + 1;
      if (shortcut) visitMixed(bytes, shortcut);
      else visitAll(bytes);
    }
    this.#linesBeyondAscii += shortcut?.beyondAscii() ?? 0;
  }

  /** All of the text, in pieces, for formats whose lines may be of any length. */
  async *pieces(): AsyncGenerator<string> {
    let number = 0;
    for await (const { bytes, ended } of this.#blocks(4 * CHUNK_BYTES)) {
      const lines = this.#decode(bytes, number);
      number += ended ? lines.length : 0;
      yield lines.map(withoutMark).join("\n") + (ended ? "\n" : "");
    }
  }

  /** Runs of whole lines, without the last line end. A line beyond `longest` comes in parts. */
  async *#blocks(longest: number): AsyncGenerator<{ bytes: Buffer; ended: boolean }> {
    let pending: Buffer[] = [];
    let pendingBytes = 0;
    for await (const chunk of this.#chunks) {
      const end = chunk.lastIndexOf(this.lineEnd);
      if (end >= 0) {
        yield { bytes: Buffer.concat([...pending, chunk.subarray(0, end)]), ended: true };
        pending = [];
        pendingBytes = 0;
      }
      pending.push(chunk.subarray(end + 1));
      pendingBytes += chunk.length - end - 1;
      if (pendingBytes <= longest + 4) continue;
      const bytes = Buffer.concat(pending);
      const cut = wholeCharacters(bytes);
      yield { bytes: bytes.subarray(0, cut), ended: false };
      pending = [bytes.subarray(cut)];
      pendingBytes = pending[0].length;
    }
    if (pendingBytes > 0) yield { bytes: Buffer.concat(pending), ended: false };
  }

  #decode(bytes: Buffer, linesBefore: number): string[] {
    const lines = decodeLines(bytes, this.lineEnd, (index, text, lineBytes) => {
      const line = linesBefore + index + 1;
      if (this.#encoding === undefined) return this.#fallback.add({ line, text, bytes: lineBytes });
      throw new InputError(
        `${this.path}, line ${line}: ${quoted(text)} is not valid UTF-8. Mend the line, or name the real encoding with --encoding.`,
      );
    });
    if (!isAscii(bytes)) {
      for (const line of lines) if (BEYOND_ASCII.test(line)) this.#linesBeyondAscii++;
    }
    return lines;
  }
}

/** The length at which the bytes can be cut without splitting a character of UTF-8. */
function wholeCharacters(bytes: Buffer): number {
  let cut = bytes.length - 1;
  while (cut > bytes.length - 4 && (bytes[cut] & 0xc0) === 0x80) cut--;
  return bytes[cut] < 0x80 ? cut + 1 : cut;
}

/** Files that were joined end to end have a byte-order mark at the start of each part. */
function withoutMark(line: string): string {
  return line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
}

/** The first line end decides, since later ones may lie inside quoted fields. */
function lineEndOf(head: Buffer): string {
  return /^[^\r\n]*\r+[^\r\n]/.test(head.toString("latin1")) ? "\r" : "\n";
}
