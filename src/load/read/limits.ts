import { InputError } from "../../base/errors.ts";

/** Far above any real export. They bound the time and memory that a small, broken file can cost. */
export const LIMITS = {
  /** Characters of a user, resource or tag. */
  key: 1 << 16,
  /** Bytes of a line, and characters of a CSV record, a JSON value or an XML element. */
  record: 1 << 24,
  /** A quoted field that runs over more lines is taken for a stray quote. */
  quotedLines: 1000,
  /** The fields of one record that run over several lines. Lines are read at most this often. */
  quotedFields: 30,
  /** Levels of JSON or XML. */
  nesting: 100,
  /** Cells of JSON by columns, which is held in memory as a whole. */
  heldCells: 30_000_000,
  /** Archives and compression around one file. */
  layers: 5,
  /** A file may unpack to `freeBytes`, plus `expansion` times its own size. */
  expansion: 200,
  freeBytes: 1 << 25,
} as const;

export function tooLong(path: string, line: number, what: string): InputError {
  return new InputError(
    `${path}, line ${line}: ${what} is longer than ${LIMITS.record >> 20} MiB, the limit for one record. Check that the file is whole, and has one post in each record.`,
  );
}

export function tooDeep(path: string, line: number): InputError {
  return new InputError(
    `${path}, line ${line}: it nests more than ${LIMITS.nesting} levels deep, which is the limit. Export the posts as a flat list.`,
  );
}
