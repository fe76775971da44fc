import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Database } from "better-sqlite3";
import { errorCode, HyperfolkError } from "../../../base/errors.ts";
import { startsWith } from "../files/chunks.ts";
import { type Content, useAsFile } from "../files/content.ts";
import { unreadable } from "../files/input-file.ts";
import type { Book, BookTable, Format } from "../format.ts";
import { NotTaggings } from "../not-taggings.ts";

const ROWS_AT_A_TIME = 100;

/** A table of any SQLite database. A view runs the file's own SQL, so it has to be asked for. */
export const format: Format = {
  name: "sqlite",
  takesColumns: true,
  useBook: (content, _, use) =>
    startsWith(content.head, "SQLite format 3\0") ? useDatabase(content, use) : undefined,
};

async function useDatabase<T>(content: Content, use: (book: Book) => Promise<T>): Promise<T> {
  const { default: Sqlite } = await import("better-sqlite3");
  const { path } = content.file;
  const log = content.onDisk && existsSync(`${path}-wal`) ? `${path}-wal` : undefined;
  // Opening a database in WAL mode leaves two files beside it, so an idle one is read from a copy.
  const inPlace = content.onDisk && (content.head[18] !== 2 || log !== undefined);
  return useAsFile({ ...content, onDisk: inPlace }, async (file) => {
    let db: Database | undefined;
    try {
      db = new Sqlite(resolve(file), { readonly: true, fileMustExist: true });
      // SQLite reads the missing end of a page as zeros, which would lose its rows unseen.
      if (statSync(file).size % Number(db.pragma("page_size", { simple: true })) !== 0) {
        throw unreadable(path, "its last page is not whole");
      }
      const tables = tablesOf(db);
      if (tables.some(({ name }) => name === "set_aside_rows")) throw ownStore(path);
      // The latest rows are in the log, which the checksum of the file itself does not cover.
      const digest = log && createHash("sha256").update(readFileSync(log)).digest("hex");
      return await use({
        noun: "table",
        tables,
        choices: digest ? { log: digest.slice(0, 16) } : {},
      });
    } catch (error) {
      throw explained(error, path);
    } finally {
      db?.close();
    }
  });
}

function tablesOf(db: Database): BookTable[] {
  return db
    .prepare<[], { name: string; type: string }>(`
      SELECT name, type FROM pragma_table_list
      WHERE schema = 'main' AND type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'
      ORDER BY name`)
    .all()
    .map(({ name, type }) => ({
      name,
      optional: type === "view",
      async *rows(signal) {
        const select = db.prepare<[], unknown[]>(`SELECT * FROM "${name.replaceAll('"', '""')}"`);
        let rows = [select.columns().map((column) => column.name)];
        const query = select.raw().safeIntegers().iterate();
        // An open query would keep the database from closing.
        signal.addEventListener("abort", () => query.return?.());
        for (const row of query) {
          if (rows.push(row.map(cellOf)) < ROWS_AT_A_TIME) continue;
          yield rows;
          rows = [];
        }
        yield rows;
      },
    }));
}

function cellOf(value: unknown): string {
  return Buffer.isBuffer(value) ? value.toString("hex") : String(value ?? "");
}

function ownStore(path: string): NotTaggings {
  return new NotTaggings(
    `${path} is a hyperfolk store. Analyse it with "hyperfolk report STORE", or copy its taggings with "hyperfolk export STORE --format jsonl | hyperfolk ingest OTHER -".`,
    "a hyperfolk store",
  );
}

function explained(error: unknown, path: string): unknown {
  const code = errorCode(error);
  if (!code.startsWith("SQLITE_")) return error;
  if (!code.startsWith("SQLITE_BUSY")) return unreadable(path, error);
  return new HyperfolkError(`${path} is locked by another program. Try again when that is done.`);
}
