import { counted, whole } from "../../base/text/wording.ts";
import type { Batch } from "./batch.ts";

/** Where each row went: `read` is the sum of the other four. */
export interface RowCounts {
  read: number;
  /** Rows that added at least one tagging. */
  used: number;
  /** Rows whose taggings had all been read before, or were in the store. */
  repeats: number;
  /** Rows without a user, a resource or a tag. */
  skipped: number;
  /** Malformed rows. */
  setAside: number;
}

/** The format of a file, and each choice made in reading it, in words. */
export interface Reading {
  format: string;
  [choice: string]: string;
}

/** A file that went into a store. */
export interface Source {
  name: string;
  role: "taggings" | "names" | "archive" | "merges";
  bytes: number;
  sha256: string;
  reading: Reading;
  /** Null for a file that holds no taggings itself. */
  rows: RowCounts | null;
}

export interface SetAsideRow {
  line: number;
  reason: string;
  text: string;
}

/** A malformed row, with the name of its file. */
export interface ListedRow extends SetAsideRow {
  file: string;
}

/** What reading one file found. Its taggings are those of the batch from `from` up to `to`. */
export interface Tally {
  from: number;
  to: number;
  read: number;
  skipped: number;
  setAside: number;
  setAsideRows: SetAsideRow[];
}

/** A file that has been read but not stored, so that its repeats are not known yet. */
export interface ReadSource extends Omit<Source, "rows"> {
  tally: Tally | null;
}

/** `added` has a 1 for each tagging of the batch that was new to the store. */
export function countRows(tally: Tally, batch: Batch, added: Uint8Array): RowCounts {
  let rows = 0;
  let used = 0;
  let lastUsed = 0;
  for (let at = tally.from; at < tally.to; at++) {
    rows += batch.startsRow[at];
    if (added[at] && lastUsed !== rows) {
      lastUsed = rows;
      used++;
    }
  }
  const { read, skipped, setAside } = tally;
  return { read, used, repeats: rows - used, skipped, setAside };
}

export function totalRows(sources: readonly Pick<Source, "rows">[]): RowCounts {
  const total: RowCounts = { read: 0, used: 0, repeats: 0, skipped: 0, setAside: 0 };
  for (const { rows } of sources) {
    for (const key of Object.keys(total) as (keyof RowCounts)[]) total[key] += rows?.[key] ?? 0;
  }
  return total;
}

/** "table; encoding utf-8; separator comma". */
export function describeReading({ format, ...choices }: Reading): string {
  return [format, ...Object.entries(choices).map((choice) => choice.join(" "))].join("; ");
}

export function describeRows({ read, used, repeats, skipped, setAside }: RowCounts): string {
  return `${counted(read, "row")} read = ${whole(used)} used + ${counted(repeats, "repeat")} + ${whole(skipped)} skipped + ${whole(setAside)} set aside`;
}
