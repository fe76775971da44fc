// The content of one page: a run of up to some thousand values of one column.
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { CompressionCodec, Compressors, DataReader, Encoding, PageHeader } from "hyparquet";
import { decompressPage, readDataPage } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { compressors, decompressZstd } from "hyparquet-compressors";
import type { Raw } from "./cells.ts";
import type { Column } from "./columns.ts";

export interface Page {
  /** The number of entries: values, nulls and empty lists. */
  length: number;
  /** For each entry. Empty where the schema allows only one level. */
  repetitions: Uint32Array;
  definitions: Uint32Array;
  /** Without the nulls. */
  values: ArrayLike<Raw>;
  /** Whether `values` are positions in the column's dictionary. */
  indexed: boolean;
}

/** None gives more bytes than the page declares. Snappy is built into hyparquet. */
const CODECS: Compressors = {
  GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length }),
  BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length }),
  ZSTD: (bytes, length) => decompressZstd(bytes, new Uint8Array(length)),
  LZ4: compressors.LZ4,
  LZ4_RAW: compressors.LZ4_RAW,
};

/** Writers fill up their last run, but never by more values than this. */
const MOST_PADDING = 1024;

export function isKnownCodec(codec: CompressionCodec): boolean {
  return codec === "UNCOMPRESSED" || codec === "SNAPPY" || codec in CODECS;
}

/** The number of entries that a page declares. */
export function lengthOf(header: PageHeader): number {
  const own =
    header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header;
  return own?.num_values ?? 0;
}

/** For a dictionary too, which is a page with no levels. */
export function decodePage(
  header: PageHeader,
  stored: Uint8Array,
  codec: CompressionCodec,
  column: Column,
): Page {
  const { data_page_header: first, data_page_header_v2: second } = header;
  const length = lengthOf(header);
  const unpack = (bytes: Uint8Array, size: number): DataReader =>
    readerOf(size === 0 ? new Uint8Array() : decompressPage(bytes, size, codec, CODECS));

  // The first version of a page compresses its levels, and the second does not.
  const start = second ? readerOf(stored) : unpack(stored, header.uncompressed_page_size);
  const levels = (highest: number, bytes?: number, encoding: Encoding = "RLE"): Uint32Array => {
    if (highest === 0 || !(first || second)) return new Uint32Array();
    if (encoding !== "RLE") throw new Error(`its levels have the obsolete encoding ${encoding}`);
    return readRuns(start, 32 - Math.clz32(highest), length, bytes ?? readLength(start));
  };
  const [repetitionBytes, definitionBytes] = [
    second?.repetition_levels_byte_length,
    second?.definition_levels_byte_length,
  ];
  const repetitions = levels(column.lists, repetitionBytes, first?.repetition_level_encoding);
  if (second) start.offset = repetitionBytes ?? 0;
  const definitions = levels(column.definedAt, definitionBytes, first?.definition_level_encoding);

  let rest = start;
  if (second) {
    const skipped = (repetitionBytes ?? 0) + (definitionBytes ?? 0);
    const bytes = stored.subarray(skipped);
    const isPacked = second.is_compressed !== false;
    rest = isPacked ? unpack(bytes, header.uncompressed_page_size - skipped) : readerOf(bytes);
  }
  let count = length;
  for (const level of definitions) if (level !== column.definedAt) count--;
  const encoding = (first ?? second)?.encoding ?? "PLAIN";
  const values = count === 0 ? [] : readValues(rest, count, encoding, column);
  return { length, repetitions, definitions, values, indexed: encoding.endsWith("_DICTIONARY") };
}

function readValues(
  reader: DataReader,
  count: number,
  encoding: Encoding,
  { element }: Column,
): ArrayLike<Raw> {
  const { view } = reader;
  if (encoding.endsWith("_DICTIONARY"))
    return readRuns(reader, view.getUint8(reader.offset++), count, 0);
  if (encoding === "RLE")
    return Array.from(readRuns(reader, 1, count, readLength(reader)), Boolean);
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(
    reader.offset,
  );
  // With an empty path in the schema, hyparquet expects no levels.
  const header = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
  const decoder = { type: element.type, element, schemaPath: [] };
  return readDataPage(bytes, header, decoder as unknown as Parameters<typeof readDataPage>[2])
    .dataPage;
}

/**
 * Small numbers of `width` bits, in runs that repeat one or pack several. The runs are checked first,
 * since hyparquet trusts their lengths, and one damaged byte could make it fill the whole memory.
 */
function readRuns(reader: DataReader, width: number, count: number, bytes: number): Uint32Array {
  const numbers = new Uint32Array(count);
  if (width === 0) return numbers;
  const walker = { ...reader };
  for (let seen = 0; seen < count; ) {
    const header = readVarInt(walker) >>> 0;
    const [isPacked, size] = [header & 1, header >>> 1];
    seen += isPacked ? 8 * size : size;
    walker.offset += isPacked ? width * size : Math.ceil(width / 8);
    if (seen > count + MOST_PADDING || width > 32) throw new Error("a run is longer than its page");
  }
  readRleBitPackedHybrid(reader, width, numbers, bytes);
  return numbers;
}

function readLength(reader: DataReader): number {
  reader.offset += 4;
  return reader.view.getUint32(reader.offset - 4, true);
}

/** Node hands out small buffers from a shared pool, into which a damaged length must not lead. */
export function readerOf(bytes: Uint8Array): DataReader {
  const own = Buffer.isBuffer(bytes) ? new Uint8Array(bytes) : bytes;
  return { view: new DataView(own.buffer, own.byteOffset, own.length), offset: 0 };
}
