// Tells a table's header from its rows.
import { KINDS } from "../../../hypergraph/kinds.ts";
import { parseDate } from "../dates.ts";
import { NUMBER } from "../times.ts";
import type { Matches } from "./columns.ts";
import { candidateColumns, ROLES } from "./headers.ts";

/** For columns given by position: whether two of them have names that a header would have. */
export function looksLikeHeader(fields: string[], matches: Matches): boolean {
  const named = KINDS.flatMap((kind) => matches[kind]).filter((column) =>
    ROLES.some((role) => candidateColumns([fields[column]], role).length > 0),
  );
  return named.length >= 2;
}

const isDate = (cell: string): boolean => parseDate(cell, "year-first") !== undefined;
const isValue = (cell: string): boolean => NUMBER.test(cell) || isDate(cell);

/**
 * Whether the record at `index` is a row whose cells only happen to read as a header, as in
 * `7,Post,User,tags,2020-01-01`. A header may have numbers too, such as years, so those are not enough.
 */
export function isDataRow(records: string[][], index: number, matches: Matches): boolean {
  const fields = records[index];
  if (!fields.some(isValue)) return false;
  const isAsWide = ({ length }: string[]): boolean => length === fields.length;
  const isNames = (row: string[]): boolean =>
    row.every((cell, column) => !isValue(cell) && (cell !== "" || column === 0));
  if (records.slice(0, index).filter(isAsWide).some(isNames)) return true;
  const named = KINDS.flatMap((kind) => matches[kind]);
  return records
    .filter((row) => isAsWide(row) && row.join() !== fields.join())
    .some((row) => named.filter((column) => row[column] === fields[column]).length >= 2);
}

/**
 * Whether each row begins with a name that the header has no field for, as R's `write.table` writes.
 * Such names all differ, and are quoted or count upwards. `line` is the first row as it stands.
 */
export function hasRowNames(header: string[], rows: string[][], line: string): boolean {
  const longer = rows.filter(({ length }) => length === header.length + 1);
  const names = longer.map(([name]) => name);
  const countsUp = names.every(
    (name, i) => /^\d+$/.test(name) && Number(name) > Number(names[i - 1] ?? 0),
  );
  return (
    longer.length >= 0.9 * rows.length &&
    longer.some((row) => row.at(-1) !== "") &&
    new Set(names).size === names.length &&
    (line.startsWith('"') || (countsUp && names.length >= 3))
  );
}
