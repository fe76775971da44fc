// JSON of columns: {"user": [1, 2], …}, or as pandas writes by default, {"user": {"0": 1, "1": 2}, …}.
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../../base/errors.ts";
import { counted, quoted, whole } from "../../../base/text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Reader } from "../format.ts";
import { LIMITS } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { candidateColumns } from "../table/headers.ts";
import { lateReader } from "./late-reader.ts";
import { scanStart } from "./outline.ts";
import { isObject, SAMPLE_POSTS } from "./parse.ts";
import { type AddPost, missingAmong } from "./posts.ts";
import { scanJson } from "./scanner.ts";

/** Labels that show an object to be one user or one resource, and not a column of them. */
const OWN_FIELD = /^(id|name|username|url)$/;

/**
 * Undefined unless the file is one object of columns. One column can fill all of the file's start.
 * So once that is as long as it gets, columns of any names are worth reading.
 */
export function columnsReader(file: TextFile, options: ReadOptions): Reader | undefined {
  // Each column must have the first row, which is known by its label. In arrays that is null.
  const [names, withFirstRow] = [new Set<string>(), new Set<string>()];
  let first: string | null | undefined;
  let [documents, isColumns] = [0, true];
  scanStart(file, {
    enters: (path, isArray) =>
      path.length === 0 ? ++documents === 1 && !isArray : path.length === 1,
    value([name, label], value) {
      if (typeof name !== "string") isColumns = false;
      // A plain value beside the columns, such as a version, is passed over.
      if (typeof name !== "string" || label === undefined) return;
      if (names.size === 0) first = label;
      names.add(name);
      if (label !== first || withFirstRow.has(name)) return;
      withFirstRow.add(name);
      if (isObject(value) && candidateColumns([name], "resource").length > 0) isColumns = false;
    },
  });
  if (!isColumns || names.size === 0 || OWN_FIELD.test(first ?? "")) return undefined;
  if (!file.hasLongStart && missingAmong([...withFirstRow], options).length > 0) return undefined;
  return lateReader(file, options, "columns", (add) => readColumns(file, add));
}

/** No row is whole before the last column, so all of them are held in memory. */
async function readColumns(file: TextFile, add: AddPost): Promise<void> {
  const columns = new Map<string, unknown[]>();
  const labels: string[] = [];
  let rowOf: Map<string, number> | undefined;
  let [column, filled, cells]: [unknown[], number, number] = [[], 0, 0];
  const unfit = (cause: string, line: number): InputError =>
    new InputError(
      `${file.path}, line ${line}: ${cause}. Export the table with one object a line, as pandas does with to_json(orient="records", lines=True).`,
    );
  await scanJson(file, {
    enters(path) {
      if (path.length !== 1) return path.length === 0;
      if (columns.has(String(path[0])))
        throw unfit(`the column ${quoted(String(path[0]))} comes twice`, 1);
      [column, filled] = [[], 0];
      columns.set(String(path[0]), column);
      return true;
    },
    value(path, value, line) {
      if (path.length < 2) return;
      if (++cells > LIMITS.heldCells)
        throw unfit(
          `JSON of columns is held in memory, and this has more than ${whole(LIMITS.heldCells)} cells`,
          line,
        );
      const label = path[1];
      let row = filled++;
      if (label !== null && columns.size === 1) labels.push(label);
      // pandas gives every column the same labels in the same order. Other programs may not.
      else if (label !== null && labels[row] !== label) {
        rowOf ??= new Map(labels.map((known, at) => [known, at]));
        row = rowOf.get(label) ?? labels.push(label) - 1;
        rowOf.set(label, row);
      }
      column[row] = value;
    },
  });

  const all = [...columns];
  const rows = Math.max(...all.map(([, { length }]) => length));
  const short = labels.length === 0 && all.find(([, { length }]) => length < rows);
  if (short)
    throw unfit(
      `the column ${quoted(short[0])} has ${counted(short[1].length, "value")}, and another ${whole(rows)}`,
      1,
    );
  for (let row = 0; row < rows; row++) {
    add(Object.fromEntries(all.map(([name, values]) => [name, values[row] ?? null])), row + 1);
    if (row % SAMPLE_POSTS === 0) await setImmediate();
  }
}
