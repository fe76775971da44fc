import type { IncomingMessage } from "node:http";
import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createUnzip } from "node:zlib";
import { HyperfolkError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { quoted, whole } from "../../../base/text/wording.ts";
import { type Chunks, peek, startsWith } from "../files/chunks.ts";
import { Expansion } from "../files/expansion.ts";
import { Failure } from "./failures.ts";

const DECODERS = new Map<string, () => Transform>([
  ["gzip", createGunzip],
  ["x-gzip", createGunzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);

/** How gzip, bzip2, zip and Parquet begin. Their readers notice a missing end. */
const SELF_CHECKING = ["\x1f\x8b", "BZh", "PK\x03\x04", "PAR1"];

const SNIFFED_BYTES = 1 << 13;
const WEB_PAGE =
  /^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype\s+html|html|head|body|script)\b/is;
const BOOKMARKS =
  /NETSCAPE-Bookmark-file|Pocket Export|<a\s[^<>]*\b(add_date|time_added|tags)\s*=/i;

/** The file in an answer. It throws a `Failure`, and does not end, if the file is seen to be short. */
export async function* bodyOf(
  response: IncomingMessage,
  shown: string,
  name: string,
  { onProgress, onWarning }: Listeners,
): Chunks {
  const { headers } = response;
  const total = headers["content-length"] === undefined ? null : Number(headers["content-length"]);
  const expansion = new Expansion();
  async function* received(): Chunks {
    try {
      for await (const chunk of response) {
        expansion.stored += chunk.length;
        onProgress?.({ stage: `Downloading ${name}`, done: expansion.stored, total });
        yield chunk;
      }
    } catch (error) {
      if (error instanceof Failure) throw error;
      const outOf = total === null ? "" : ` of ${whole(total)}`;
      throw new Failure("passing", `it broke off after ${whole(expansion.stored)}${outOf} bytes`);
    }
  }

  const decoders = decodersFor(headers["content-encoding"] ?? "");
  const { head, chunks } = await peek(decoders.reduce(decoded, received()), SNIFFED_BYTES);
  refuseWebPage(head);
  yield* expansion.pass(chunks, shown);
  const hasEnd = total !== null || /chunked/i.test(headers["transfer-encoding"] ?? "");
  if (!hasEnd && decoders.length === 0 && !SELF_CHECKING.some((mark) => startsWith(head, mark))) {
    onWarning?.(
      `${shown}: the server did not say how long the file is, so a download that broke off would look whole. Check the number of rows.`,
    );
  }
}

/** In the order in which they are to be applied. */
function decodersFor(header: string): (() => Transform)[] {
  // Some servers name a character set here, which means nothing.
  const names = header.toLowerCase().match(/[^\s,]+/g) ?? [];
  return names
    .filter((name) => !/^(identity|none|binary|utf-?8)$/.test(name))
    .reverse()
    .map((name) => {
      const decoder = DECODERS.get(name);
      if (decoder) return decoder;
      const fix = "Download the file in another way, and load that.";
      throw new Failure("lasting", `it comes in the encoding ${quoted(name, 20)}`, fix);
    });
}

async function* decoded(chunks: Chunks, decoder: () => Transform): Chunks {
  try {
    yield* pipeline(Readable.from(chunks, { highWaterMark: 1 }), decoder(), () => {});
  } catch (error) {
    if (error instanceof Failure || error instanceof HyperfolkError) throw error;
    throw new Failure("passing", "its compressed content is damaged or cut short");
  }
}

/** By content, since servers call many a table text/html. Bookmarks are the only HTML with taggings. */
function refuseWebPage(head: Buffer): void {
  const start = head.toString("utf8", 0, SNIFFED_BYTES);
  if (!WEB_PAGE.test(start) || BOOKMARKS.test(start)) return;
  throw new Failure(
    "input",
    "it is a web page, such as a login, error or preview page, and not a file of data",
    'Use the address of the file itself, which is often behind "Raw" or "Download". If that needs a login, download it in a browser.',
  );
}
