import crc32 from "crc-32";
import type { ColumnChunk, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import type { Expansion } from "../files/expansion.ts";
import { LIMITS } from "../limits.ts";
import type { Column } from "./columns.ts";
import { decodePage, isKnownCodec, lengthOf, type Page, readerOf } from "./decode.ts";
import { bytesAt, encrypted, type ParquetFile } from "./file.ts";

const USUAL_HEADER_BYTES = 1 << 10;

/** The pages of one column in one row group, one at a time. Its dictionary, if any, is the first. */
export function* pagesOf(
  file: ParquetFile,
  column: Column,
  { meta_data: chunk, crypto_metadata }: ColumnChunk,
  expansion: Expansion,
): Generator<Page & { isDictionary: boolean }> {
  const what = `${file.path}: the column ${quoted(column.name)}`;
  if (crypto_metadata || !chunk) throw encrypted(what);
  if (!isKnownCodec(chunk.codec)) {
    throw new InputError(
      `${what} is compressed with ${chunk.codec ?? "an unknown codec"}, which hyperfolk cannot read. Write the file again with Snappy or Zstandard.`,
    );
  }
  if (chunk.type !== column.element.type) throw new Error("its type differs from the schema's");
  // Some writers give 0 for no dictionary, and some let the data's offset point to the dictionary.
  const offsets = [chunk.dictionary_page_offset, chunk.data_page_offset];
  let at = Math.min(...offsets.filter(Boolean).map(Number));
  for (let left = Number(chunk.num_values); left > 0; ) {
    const { header, bytes } = headerAt(file, at);
    const stored = bytesAt(file, at + bytes, header.compressed_page_size);
    at += bytes + stored.length;
    if (header.crc !== undefined && header.crc !== crc32.buf(stored)) {
      throw new Error("a page's checksum does not match");
    }
    if (header.type === "INDEX_PAGE") continue;
    const isDictionary = header.type === "DICTIONARY_PAGE";
    const length = lengthOf(header);
    if (!isDictionary) left -= length;
    if (!(left >= 0 && length >= 0 && header.uncompressed_page_size >= 0)) {
      throw new Error("a page's size cannot be right");
    }
    // Counted before any of it is made. A few bytes can stand for a billion equal values.
    expansion.add(Math.max(header.uncompressed_page_size, length), file.path);
    yield { ...decodePage(header, stored, chunk.codec, column), isDictionary };
  }
}

/** A header does not say how long it is, and may hold long values as its statistics. */
function headerAt(file: ParquetFile, at: number): { header: PageHeader; bytes: number } {
  for (let length = USUAL_HEADER_BYTES; ; length *= 8) {
    const reader = readerOf(bytesAt(file, at, Math.min(length, file.size - at)));
    const isLast = length >= Math.min(LIMITS.record, file.size - at);
    try {
      const header = parquetHeader(reader);
      // The parser takes the end of its bytes for the end of the header.
      if (reader.offset < reader.view.byteLength) return { header, bytes: reader.offset };
    } catch (error) {
      if (isLast) throw error;
    }
    if (isLast) throw new Error("a page's header has no end");
  }
}
