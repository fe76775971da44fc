import { open } from "node:fs/promises";
import { resolve } from "node:path";
import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import { KINDS } from "../../../hypergraph/kinds.ts";
import { type Content, useAsFile } from "../files/content.ts";
import { unreadable } from "../files/input-file.ts";
import type { Book } from "../format.ts";
import { useTable } from "../table/book.ts";
import { type Column, columnsOf } from "./columns.ts";
import { type ParquetFile, readFooter } from "./file.ts";
import { partitionsOf } from "./partitions.ts";
import { type FindUsed, rowsOf, type Table } from "./rows.ts";

/** Opens a Parquet file for `use`, as a database with one table. */
export async function useParquet<T>(content: Content, use: (book: Book) => Promise<T>): Promise<T> {
  const { path } = content.file;
  // A temporary copy is removed at once, and lives on as an open file until it is closed.
  const handle = await useAsFile(content, (copy) => open(copy));
  try {
    const table = tableIn({ path, handle, size: (await handle.stat()).size }, content);
    let guessed: Promise<string | undefined> | undefined;
    const roles = (): Promise<string | undefined> => (guessed ??= guessRoles(table));
    const findUsed = async (): ReturnType<FindUsed> => {
      const found = await roles();
      return (column) => found === undefined || isAmong(found, column, "[,=+:]");
    };
    const result = await use(bookOf(table, findUsed));
    if (table.rounded.size > 0) warnOfRounding(table, (await roles()) ?? "");
    return result;
  } catch (error) {
    if (error instanceof InputError) {
      error.message = error.message.replace("unpack it yourself", "export it as CSV");
    }
    throw error;
  } finally {
    await handle.close();
  }
}

function tableIn(file: ParquetFile, content: Content): Table {
  try {
    const footer = readFooter(file);
    const columns = columnsOf(footer, file.path);
    const partitions = partitionsOf(content.file.onDisk ? resolve(file.path) : file.path);
    for (const { name } of columns) partitions.delete(name);
    return { file, content, groups: footer.row_groups, columns, partitions, rounded: new Map() };
  } catch (error) {
    throw unreadable(file.path, error);
  }
}

function bookOf(table: Table, findUsed?: FindUsed): Book {
  const fromPath = [...table.partitions].map(([name, value]) => `${name}=${value}`).join("/");
  return {
    noun: "table",
    tables: [{ name: "data", rows: () => rowsOf(table, findUsed) }],
    // Two parts may have the same bytes, and differ only in this.
    choices: fromPath ? { partition: fromPath } : {},
  };
}

/** The columns that the table reader chooses, in its words: "user=author,resource=url,tag=tags". */
function guessRoles(table: Table): Promise<string | undefined> {
  const { content } = table;
  const options = { ...content.options, header: content.options.header ?? true };
  return useTable(bookOf(table), content, options, async ({ choices }) =>
    // Without a header, the columns go by their numbers.
    choices.header === undefined ? choices.columns : undefined,
  ).catch(() => undefined);
}

/** Whether `roles` has the column's name right after what the pattern `before` matches. */
function isAmong(roles: string, { name }: Column, before: string): boolean {
  // The reader trims and escapes names, and numbers the empty ones.
  if (!/^\S(.*\S)?$/.test(name) || /[\t\\]/.test(name)) return true;
  return new RegExp(`${before}${name.replace(/\W/g, "\\$&")}($|[,+:])`).test(roles);
}

function warnOfRounding({ rounded, file, content }: Table, roles: string): void {
  for (const [column, cell] of rounded) {
    const kind = KINDS.find((each) => isAmong(roles, column, `${each}=([^,]*:)?`));
    if (kind === undefined) continue;
    content.options.onWarning?.(
      `${file.path}: the column ${quoted(column.name)} has floats, which cannot hold all the digits of ids such as ${cell}. That may have merged ${kind}s. Export the data again, with that column as integers (in pandas, "Int64") or text.`,
    );
  }
}
