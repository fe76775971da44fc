import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline, Readable } from "node:stream";
import { pipeline as copy } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { breathing } from "../../../base/cancellation.ts";
import { errorMessage, HyperfolkError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import type { ReadOptions } from "../options.ts";
import { CHUNK_BYTES, type Chunks, type Peeked, peek, startsWith } from "./chunks.ts";
import { deeper, Expansion } from "./expansion.ts";
import { type Checksum, type InputFile, Meter, unreadable } from "./input-file.ts";

/** Formats are recognised, and their guesses made, from this much of a file. */
export const HEAD_BYTES = 1 << 18;

/** The bytes of a file, freed of gzip and bzip2. They can be read once. */
export interface Content extends Peeked {
  file: InputFile;
  /** Whether these are the bytes at `file.path`. */
  onDisk: boolean;
  layers: number;
  expansion: Expansion;
  /** That of the call, for whatever else is read on behalf of this file. */
  signal: AbortSignal | undefined;
  /** Those of the load, for a format that makes guesses or gives warnings of its own. */
  options: ReadOptions & Listeners;
  /** Of the bytes as stored. Known after reading. */
  checksum(): Checksum;
}

/** Opens the file for `use`, and closes it afterwards, whether it was read or not. */
export async function useContent<T>(
  file: InputFile,
  options: ReadOptions & Listeners,
  use: (content: Content) => Promise<T>,
): Promise<T> {
  const closer = new AbortController();
  try {
    return await use(await openContent(file, options, closer.signal));
  } finally {
    closer.abort();
  }
}

/** The file stays open until `closer` aborts. */
export async function openContent(
  file: InputFile,
  options: ReadOptions & Listeners,
  closer: AbortSignal,
): Promise<Content> {
  const { path, name, size: total, packed } = file;
  const expansion = packed?.expansion ?? new Expansion();
  const meter = new Meter();
  const stored = meter.pass(file.open(closer), (done) => {
    if (!packed) expansion.stored = done;
    options.onProgress?.({ stage: `Reading ${name}`, done, total });
  });
  let layers = packed?.layers ?? 0;
  let bytes = await peek(explained(breathing(stored, options), path), HEAD_BYTES);
  for (let unpack = unpacker(bytes.head); unpack; unpack = unpacker(bytes.head)) {
    layers = deeper(layers, path);
    const unpacked = explained(breathing(unpack(bytes.chunks), options), path);
    bytes = await peek(expansion.pass(unpacked, path), HEAD_BYTES);
  }
  const onDisk = file.onDisk === true && layers === 0;
  return {
    ...bytes,
    file,
    onDisk,
    layers,
    expansion,
    signal: options.signal,
    options,
    checksum: () => meter.checksum(),
  };
}

/** Reads the content to its end, for `use` to open by path: in place, or as a temporary copy. */
export async function useAsFile<T>(
  content: Content,
  use: (path: string) => Promise<T>,
): Promise<T> {
  if (content.onDisk) {
    for await (const _ of content.chunks);
    return use(content.file.path);
  }
  const failed = (error: unknown): never => {
    if (error instanceof HyperfolkError) throw error;
    throw new HyperfolkError(
      `Could not unpack ${content.file.path} into ${tmpdir()} (${errorMessage(error).split(",")[0]}). Free some space, or set TMPDIR to another folder.`,
      { cause: error },
    );
  };
  const folder = await mkdtemp(join(tmpdir(), "hyperfolk-")).catch(failed);
  try {
    const path = join(folder, "input");
    await copy(content.chunks, createWriteStream(path)).catch(failed);
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function unpacker(head: Buffer): ((chunks: Chunks) => Chunks) | undefined {
  if (startsWith(head, "\x1f\x8b")) return gunzip;
  // The mark of a first block, or of the end of an empty stream.
  const isBlock = startsWith(head, "1AY&SY", 4) || startsWith(head, "\x17rE8P\x90", 4);
  return startsWith(head, "BZh") && isBlock ? bunzip2 : undefined;
}

function gunzip(chunks: Chunks): Chunks {
  const stream = createGunzip({ chunkSize: CHUNK_BYTES });
  // An error reaches the reader through `stream`, which the pipeline destroys with it.
  return pipeline(Readable.from(chunks, { highWaterMark: 1 }), stream, () => {});
}

async function* bunzip2(chunks: Chunks): Chunks {
  yield* (await import("./bzip2.ts")).bunzip2(chunks);
}

/** Puts any failure to get the bytes in the user's terms. */
async function* explained(chunks: Chunks, path: string): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    throw unreadable(path, error);
  }
}
