import type { Writable } from "node:stream";
import type { Database } from "better-sqlite3";
import { whole } from "../base/text/wording.ts";
import type { StoreOptions } from "../options/common.ts";
import { STORE } from "../options/common.ts";
import { resolveOptions } from "../options/resolve.ts";
import { type ListedRow, totalRows } from "../store/load-buffer/source.ts";
import { readSetAside, readSources } from "../store/sources.ts";
import { Store } from "../store/store.ts";
import type { RecordFormat } from "./formats.ts";
import { writeFromStore } from "./output.ts";
import { recordLines } from "./records.ts";

export interface SetAside {
  /** All the malformed rows of the store's files. */
  count: number;
  /** Those that the store has kept, in the order read. */
  rows: ListedRow[];
}

/** The rows that could not be read, with their files, lines and reasons. */
export async function setAside(store: string, options: StoreOptions = {}): Promise<SetAside> {
  resolveOptions(STORE, options);
  return Store.use(store, options, (opened) => opened.read((db) => listIn(db, options)));
}

export async function exportSetAside(
  store: string,
  out: string | Writable,
  format: RecordFormat,
  options: StoreOptions,
): Promise<void> {
  resolveOptions(STORE, options);
  const fields = ["file", "line", "reason", "text"] as const;
  await writeFromStore(store, out, options, (db) => {
    const records = listIn(db, options).rows.map((row) => fields.map((field) => row[field]));
    return recordLines(fields, records, format);
  });
}

function listIn(db: Database, { onWarning }: StoreOptions): SetAside {
  const count = totalRows(readSources(db)).setAside;
  const rows = readSetAside(db);
  if (rows.length < count) {
    onWarning?.(`the store has kept the first ${whole(rows.length)} of ${whole(count)} such rows.`);
  }
  return { count, rows };
}
