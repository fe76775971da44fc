import type { RowGroup } from "hyparquet";
import { errorMessage, HyperfolkError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import { CHUNK_BYTES } from "../files/chunks.ts";
import { type Content, HEAD_BYTES } from "../files/content.ts";
import { unreadable } from "../files/input-file.ts";
import { LIMITS } from "../limits.ts";
import { spellingOf } from "./cells.ts";
import type { Column } from "./columns.ts";
import { Cursor } from "./cursor.ts";
import type { ParquetFile } from "./file.ts";
import { pagesOf } from "./pages.ts";

/** More characters than the table reader makes its guesses from. */
const SAMPLE = 2 * HEAD_BYTES;

export interface Table {
  file: ParquetFile;
  content: Content;
  groups: RowGroup[];
  columns: Column[];
  /** The further columns whose one value is in the file's path. */
  partitions: Map<string, string>;
  /** Filled while it is read: for a column of floats, a whole number that is too large for them. */
  rounded: Map<Column, string>;
}

/** Says which columns the load needs. */
export type FindUsed = () => Promise<(column: Column) => boolean>;

/**
 * The header and the rows. The first rows have every column, for the guesses. After them, or after a
 * fault in some column, `findUsed` is asked, and the unused columns are left empty and unread.
 * Without `findUsed`, the rows serve only for guessing: faults and huge cells are left out.
 */
export async function* rowsOf(table: Table, findUsed?: FindUsed): AsyncGenerator<string[][]> {
  const { columns, groups, partitions, content } = table;
  const fixed = [...partitions.values()];
  const blank = [...columns.map(() => ""), ...fixed];
  const fixedSize = blank.join("\t").length + 1;
  const total = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  let rows = [[...columns.map(({ name }) => name), ...partitions.keys()]];
  let wanted = [...columns.keys()];
  let isNarrowed = false;
  let [done, size, sizeSent] = [0, 0, 0];

  const narrow = async (faults: Map<number, Error>): Promise<void> => {
    const isUsed = await findUsed?.();
    wanted = wanted.filter((at) => (isUsed ? isUsed(columns[at]) : !faults.has(at)));
    for (const [at, fault] of faults) if (wanted.includes(at)) throw fault;
    faults.clear();
    isNarrowed = isUsed !== undefined;
  };

  for (const [index, group] of groups.entries()) {
    const hasLostRows = !(group.num_rows > 0) && group.columns[0]?.meta_data?.num_values;
    if (hasLostRows || group.columns.length !== columns.length) {
      throw unreadable(table.file.path, `its footer is wrong about row group ${index + 1}`);
    }
    const cursors = columns.map((column, at) => cursorFor(table, column, group, at));
    const faults = new Map<number, Error>();
    const note = (at: number, error: unknown): void =>
      void faults.set(at, explained(error, table, columns[at], index));

    for (let left = Number(group.num_rows); left > 0; left--) {
      const row = blank.slice();
      for (const at of wanted) {
        try {
          const cell = cursors[at].next();
          if (findUsed || cell.length <= LIMITS.key) row[at] = cell;
          size += row[at].length;
          if (left === 1) cursors[at].finish();
        } catch (error) {
          note(at, error);
        }
      }
      size += fixedSize;
      if (faults.size > 0 || (findUsed && !isNarrowed && size > SAMPLE)) {
        await narrow(faults);
        for (const at of columns.keys()) if (!wanted.includes(at)) row[at] = "";
      }
      rows.push(row);
      if (size - sizeSent < CHUNK_BYTES / 4) continue;
      done += rows.length;
      const stage = `Reading the rows of ${content.file.name}`;
      if (findUsed) content.options.onProgress?.({ stage, done: done - 1, total });
      yield rows;
      [rows, sizeSent] = [[], size];
    }
  }
  yield rows;
}

function cursorFor(table: Table, column: Column, group: RowGroup, at: number): Cursor {
  const pages = pagesOf(table.file, column, group.columns[at], table.content.expansion);
  const spell = spellingOf(column.element, (cell) => table.rounded.set(column, cell));
  return new Cursor(pages, column, spell);
}

function explained(error: unknown, { file }: Table, { name }: Column, group: number): Error {
  if (error instanceof HyperfolkError) return error;
  const place = `column ${quoted(name)}, row group ${group + 1}`;
  return unreadable(file.path, new Error(`${place}: ${errorMessage(error)}`, { cause: error }));
}
