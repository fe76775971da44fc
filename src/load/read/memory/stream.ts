import { basename } from "node:path";
import { InputError } from "../../../base/errors.ts";
import { whole } from "../../../base/text/wording.ts";
import { CHUNK_BYTES, type Chunks } from "../files/chunks.ts";
import type { Input } from "../files/input-file.ts";
import type { LoadOptions } from "../read-context.ts";
import type { Feed } from "./feed.ts";

const HALF_A_CHARACTER = /[\ud800-\udbff]$/;

/** A feed of bytes or text as one file, and the options to read it with. `first` is its first item. */
export function streamInput(
  feed: Feed,
  first: string | Uint8Array,
  options: LoadOptions,
): { input: Input; options: LoadOptions } {
  const isText = typeof first === "string";
  const path = feed.path ?? "stream";
  if (isText && options.encoding !== undefined) {
    options.onWarning?.(`${path}: the option encoding had no effect, since this is text already.`);
  }
  const open = (): Chunks => bytesOf(feed, path);
  const file = { path, name: basename(path), size: null, open, sibling: () => undefined };
  return {
    input: { path, files: [file], isCollection: false },
    options: isText ? { ...options, encoding: "utf-8" } : options,
  };
}

async function* bytesOf(feed: Feed, path: string): Chunks {
  let held = "";
  let pieces = 0;
  let looksLikeLines = true;
  for (let step = await feed.nextChunk(); !step.done; step = await feed.nextChunk()) {
    pieces++;
    if (typeof step.value === "string") {
      // JSON needs no line ends.
      looksLikeLines &&= !/[\r\n{]/.test(step.value);
      const text = held + step.value;
      held = HALF_A_CHARACTER.test(text.slice(-1)) ? text.slice(-1) : "";
      yield* inChunks(Buffer.from(text.slice(0, text.length - held.length)));
    } else if (step.value instanceof Uint8Array) {
      looksLikeLines = false;
      yield* inChunks(step.value);
    } else {
      throw new InputError(
        `${path}: item ${whole(pieces)} is neither bytes nor text, as those before it were. Give either rows or the content of a file.`,
      );
    }
  }
  if (looksLikeLines && pieces > 1) {
    throw new InputError(
      `${path} has ${whole(pieces)} pieces of text, and no line end. If each is a line, end it with "\\n".`,
    );
  }
  yield Buffer.from(held);
}

/** Copies, since the caller may fill the same buffer again. */
function* inChunks(bytes: Uint8Array): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield Buffer.from(bytes.subarray(at, at + CHUNK_BYTES));
  }
}
