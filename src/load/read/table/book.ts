import { InputError } from "../../../base/errors.ts";
import { CHUNK_BYTES, type Chunks } from "../files/chunks.ts";
import type { Content } from "../files/content.ts";
import type { InputFile } from "../files/input-file.ts";
import { TextFile } from "../files/text-file.ts";
import type { Book, BookTable, Reader } from "../format.ts";
import { LIMITS, tooLong } from "../limits.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import { namedTable, severalTables } from "./choose.ts";
import { tableReader } from "./detect-table.ts";
import { escapeCell, unescapeCell } from "./escapes.ts";

/**
 * Finds the table of a workbook or database that has the taggings. It is read as text with one line
 * for each row, so that titles, headers, lists and times are detected as in any other table.
 */
export async function useTable<T>(
  book: Book,
  content: Content,
  options: ReadOptions,
  use: (reader: Reader, text: TextFile) => Promise<T>,
): Promise<T> {
  const { noun, tables } = book;
  const {
    file: { path },
    signal,
  } = content;
  const open = <R>(table: BookTable, visit: (reader: Reader, text: TextFile) => Promise<R>) =>
    TextFile.use(asFile(table, `${path}, ${noun} ${table.name}`, content), { signal }, (text) => {
      const asText = { ...options, separator: "tab", quoting: false };
      const reader = tableReader(text, asText, { restore: unescapeCell, aligned: true });
      const { separator: _, quoting: __, ...choices } = reader.choices;
      return visit({ ...reader, choices: { [noun]: table.name, ...choices } }, text);
    });
  if (options.table !== undefined) return open(namedTable(tables, options.table, path, noun), use);

  const usual = tables.filter(({ optional }) => !optional);
  if (usual.length === 1 && tables.length === 1) return open(usual[0], use);
  const found: BookTable[] = [];
  const reasons = tables
    .filter(({ optional }) => optional)
    .map(({ name }) => `  ${name}: read only with --table\n`);
  for (const table of usual) {
    try {
      found.push(await open(table, async () => table));
    } catch (error) {
      if (error instanceof NotTaggings) reasons.push(`  ${table.name}: ${error.reason}\n`);
      // Any other objection is to a table that has the columns, and comes again if it is chosen.
      else if (error instanceof InputError) found.push(table);
      else throw error;
    }
  }
  if (found.length > 1) throw severalTables(found, path, noun);
  if (found.length === 1) return open(found[0], use);
  throw new NotTaggings(
    `${path} has no ${noun} with a user, a resource and a tag:\n${reasons.slice(0, 20).join("")}Choose one with --table NAME, and name its columns with --columns.`,
    `no ${noun} of taggings`,
  );
}

function asFile(table: BookTable, path: string, { expansion }: Content): InputFile {
  async function* lines(signal: AbortSignal): Chunks {
    let text = "";
    let number = 0;
    for await (const rows of table.rows(signal)) {
      for (const cells of rows) {
        number++;
        const length = cells.reduce((sum, cell) => sum + cell.length, 0);
        if (length > LIMITS.record) throw tooLong(path, number, "the row");
        text += `${cells.map(escapeCell).join("\t")}\n`;
        if (text.length < CHUNK_BYTES) continue;
        yield Buffer.from(text);
        text = "";
      }
    }
    yield Buffer.from(text);
  }
  return {
    path,
    name: path,
    size: null,
    // A sheet may refer to one long text in a million cells.
    open: (signal) => expansion.pass(lines(signal), path),
    sibling: () => undefined,
  };
}
