import { readSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { type FileMetaData, parquetMetadata } from "hyparquet";
import { InputError } from "../../../base/errors.ts";
import { unreadable } from "../files/input-file.ts";
import { NotTaggings } from "../not-taggings.ts";

/** A Parquet file ends with its footer, the footer's length, and four letters. */
const TAIL_BYTES = 8;

/** An open file. `path` is what messages call it. */
export interface ParquetFile {
  path: string;
  handle: FileHandle;
  size: number;
}

/** In a buffer of their own, so that a damaged length cannot lead a decoder into other bytes. */
export function bytesAt({ handle, size }: ParquetFile, start: number, length: number): Uint8Array {
  if (!(start >= 0 && length >= 0 && start + length <= size)) {
    throw new Error("it points beyond its own end");
  }
  const bytes = new Uint8Array(length);
  if (readSync(handle.fd, bytes, 0, length, start) < length) throw new Error("it has shrunk");
  return bytes;
}

/** The footer has the schema, and the place of each column of each row group. */
export function readFooter(file: ParquetFile): FileMetaData {
  const { path, size } = file;
  const tail = Buffer.from(
    bytesAt(file, Math.max(0, size - TAIL_BYTES), Math.min(size, TAIL_BYTES)),
  );
  const mark = tail.toString("latin1", 4);
  if (mark === "PARE") throw encrypted(path);
  if (mark !== "PAR1") throw unreadable(path, "it lacks the footer that ends a Parquet file");
  const length = tail.readUInt32LE() + TAIL_BYTES;
  const footer = parquetMetadata(bytesAt(file, size - length, length), { geoparquet: false });
  if (footer.row_groups.some(({ columns }) => columns.some((column) => column.file_path))) {
    const message = `${path} only lists other Parquet files. Load their folder.`;
    throw new NotTaggings(message, "a list of other files");
  }
  if (footer.num_rows === 0n && footer.row_groups.every((group) => group.num_rows === 0n)) {
    throw new NotTaggings(`${path} has columns but no rows. Download or export it again.`, "empty");
  }
  return footer;
}

export function encrypted(what: string): InputError {
  return new InputError(
    `${what} is encrypted. Read it with a program that has the key, and write it again without encryption.`,
  );
}
