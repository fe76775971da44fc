// Rows as arrays: [[1, 10, "tea"], …], or {"columns": […], "data": [[…], …]} as pandas's "split" has it.
import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Reader } from "../format.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import { candidateColumns, ROLES } from "../table/headers.ts";
import { lateReader } from "./late-reader.ts";
import { isItem, listName, scanStart } from "./outline.ts";
import { missingAmong } from "./posts.ts";
import { type JsonVisitor, scanJson } from "./scanner.ts";

const ROW_LISTS = ["", "data", "rows", "values"];

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

/** Visits the list of the columns' names, and each item of the list of rows. */
function visitor(
  columns: (names: string[]) => void,
  row: (cells: unknown, line: number, text: string) => void,
): JsonVisitor {
  return {
    enters: (path) => !isItem(path) && path.join() !== "columns",
    value(path, value, line, text) {
      if (path.join() === "columns" && isNames(value)) columns(value);
      else if (isItem(path) && ROW_LISTS.includes(listName(path))) row(value, line, text);
    },
  };
}

/** Undefined unless the file has such rows, or a list of columns that would fit them. */
export function rowsReader(file: TextFile, options: ReadOptions): Reader | undefined {
  let declared: string[] | undefined;
  let first: unknown;
  scanStart(
    file,
    visitor(
      (names) => {
        declared ??= names;
      },
      (cells) => {
        first ??= cells;
      },
    ),
  );
  if (declared ? isObjectRow(first) : !Array.isArray(first)) return undefined;
  const isHeader =
    !declared &&
    (options.header ??
      (isNames(first) && missingAmong(first, { user: options.user }).length === 0));
  const cells = first as unknown[];
  const names = declared ?? cells.map((cell, column) => String(isHeader ? cell : column + 1));
  if (!declared && !isHeader && options.columns === undefined) {
    throw new NotTaggings(
      `${file.path}: its rows are arrays with no names, such as ${quoted(JSON.stringify(first), 100)}. Give the order of the columns, as in --columns user,resource,tag,time, with - for one to leave out.`,
      "no user, resource and tag columns found",
    );
  }
  const twice = names.find(
    (name, at) =>
      names.indexOf(name) < at && ROLES.some((role) => candidateColumns([name], role).length > 0),
  );
  if (twice !== undefined)
    throw new InputError(
      `${file.path}: two columns have the name ${quoted(twice)}. Rename one of them.`,
    );
  // Fields go by position too, so each column needs one of its own.
  const fields = names.map((name, at) => (names.indexOf(name) < at ? `${name} ${at + 1}` : name));

  return lateReader(file, options, "rows as arrays", (add) => {
    let isFirst = true;
    const take = (row: unknown, line: number, text: string): void => {
      const fits = Array.isArray(row) && row.length === fields.length;
      if (!(isFirst && isHeader))
        add(
          fits ? Object.fromEntries(fields.map((name, at) => [name, row[at]])) : null,
          line,
          text,
        );
      isFirst = false;
    };
    const sameColumns = (again: string[]): void => {
      if (again.join() === names.join()) return;
      throw new InputError(
        `${file.path} has a second table, with other columns. Give each table a file.`,
      );
    };
    return scanJson(file, visitor(sameColumns, take));
  });
}

/** The labels of the rows may fill the file's start, so there need be no row yet. */
function isObjectRow(first: unknown): boolean {
  return first !== undefined && !Array.isArray(first);
}
