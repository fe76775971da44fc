import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../../errors.ts";
import type { Listeners } from "../../progress.ts";
import { quoted } from "../../text/wording.ts";
import { NotTaggings } from "../not-taggings.ts";
import { refuseKnownBinary, refuseOtherBinary } from "./binary.ts";
import { type Chunks, type Peeked, peek, startsWith } from "./chunks.ts";
import { decodeLines, FALLBACK_ENCODING, knownEncoding, transcodeToUtf8 } from "./encoding.ts";
import { type Checksum, type InputFile, Meter, unreadable } from "./input-file.ts";

/** Formats are recognised, and their guesses made, from this much of a file. */
const HEAD_BYTES = 1 << 18;
const LONGEST_LINE = 1 << 24;

/** A file as lines of text, whatever its compression, encoding and line ends. It is read once. */
export class TextFile {
  readonly path: string;
  /** The first whole lines. */
  readonly head: string[];
  /** "\n" or "\r". Lines come without it, but keep the "\r" of a "\r\n". */
  readonly lineEnd: string;
  /** Known after reading: the number of the last line, if it has no line end. */
  unendedLine: number | undefined;
  /** Known after reading: the first line that was read in the fallback encoding. */
  fallback: { line: number; text: string } | undefined;
  readonly #chunks: Chunks;
  readonly #meter: Meter;
  readonly #encoding: string | undefined;

  private constructor(path: string, text: Peeked, meter: Meter, encoding: string | undefined) {
    this.path = path;
    this.#chunks = text.chunks;
    this.#meter = meter;
    this.#encoding = encoding;
    // Cut to a fixed length, so that no guess depends on the size of the chunks that arrived.
    const head = text.head.subarray(0, HEAD_BYTES);
    this.lineEnd = lineEndOf(head);
    this.head = decodeLines(head, this.lineEnd);
    if (!text.whole && this.head.length > 1) this.head.pop();
    this.head[0] = withoutMark(this.head[0]);
  }

  /** Opens the file for `use`, and closes it afterwards, whether it was read or not. */
  static async use<T>(
    file: InputFile,
    options: Listeners & { encoding?: string },
    use: (text: TextFile) => Promise<T>,
  ): Promise<T> {
    const { path, name, size: total } = file;
    const closer = new AbortController();
    try {
      const meter = new Meter();
      const stored = meter.pass(file.open(closer.signal), (done) =>
        options.onProgress?.({ stage: `Reading ${name}`, done, total }),
      );
      const bytes = await peek(unpack(stored, path), 512);
      refuseKnownBinary(path, bytes.head);
      const encoding = knownEncoding(bytes.head, options.encoding);
      const asIs = encoding === undefined || encoding === "utf-8";
      const text = await peek(
        asIs ? bytes.chunks : transcodeToUtf8(bytes.chunks, encoding),
        HEAD_BYTES,
      );
      refuseOtherBinary(path, text.head);
      if (text.whole && text.head.toString().trim() === "") {
        throw new NotTaggings(`${path} is empty. Download or export it again.`, "empty");
      }
      return await use(new TextFile(path, text, meter, encoding));
    } finally {
      closer.abort();
    }
  }

  /** Known after reading. */
  get encoding(): string {
    return this.fallback ? `utf-8, else ${FALLBACK_ENCODING}` : (this.#encoding ?? "utf-8");
  }

  /** Of the bytes as stored. Known after reading. */
  checksum(): Checksum {
    return this.#meter.checksum();
  }

  /** Visits every line from the first, with its number. */
  async forEachLine(visit: (line: string, number: number) => void): Promise<void> {
    let number = 0;
    const visitAll = (bytes: Buffer): void => {
      const lines = decodeLines(bytes, this.lineEnd, (index, text) =>
        this.#noteFallback(number + index + 1, text),
      );
      for (const line of lines) visit(withoutMark(line), ++number);
    };
    let pending: Buffer[] = [];
    let pendingBytes = 0;
    for await (const chunk of this.#chunks) {
      const end = chunk.lastIndexOf(this.lineEnd);
      if (end >= 0) {
        visitAll(Buffer.concat([...pending, chunk.subarray(0, end)]));
        pending = [];
        pendingBytes = 0;
      }
      pending.push(chunk.subarray(end + 1));
      pendingBytes += chunk.length - end - 1;
      if (pendingBytes > LONGEST_LINE) {
        throw new InputError(
          `${this.path}, line ${number + 1}: the line is longer than 16 MiB. Export the data with one row on each line.`,
        );
      }
    }
    if (pendingBytes === 0) return;
    this.unendedLine = number + 1;
    visitAll(Buffer.concat(pending));
  }

  #noteFallback(line: number, text: string): void {
    if (this.#encoding !== undefined) {
      throw new InputError(
        `${this.path}, line ${line}: ${quoted(text)} is not valid UTF-8. Mend the line, or name the real encoding with --encoding.`,
      );
    }
    this.fallback ??= { line, text };
  }
}

/** Files that were joined end to end have a byte-order mark at the start of each part. */
function withoutMark(line: string): string {
  return line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
}

/** The first line end decides, since later ones may lie inside quoted fields. */
function lineEndOf(head: Buffer): string {
  return /^[^\r\n]*\r+[^\r\n]/.test(head.toString("latin1")) ? "\r" : "\n";
}

/** The bytes, gunzipped if they need it, with any failure to get them put in the user's terms. */
async function* unpack(stored: Chunks, path: string): Chunks {
  try {
    const { head, chunks } = await peek(stored, 2);
    if (!startsWith(head, "\x1f\x8b")) return yield* chunks;
    const gunzip = createGunzip({ chunkSize: HEAD_BYTES });
    // An error reaches this loop through `gunzip`, which the pipeline destroys with it.
    yield* pipeline(Readable.from(chunks, { highWaterMark: 1 }), gunzip, () => {});
  } catch (error) {
    throw unreadable(path, error);
  }
}
