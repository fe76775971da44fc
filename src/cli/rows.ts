import { toJson, type Value } from "../graph/values.ts";
import type { QueryResult } from "../pipeline/stages/query.ts";
import { type Cell, csvLine } from "../text/csv.ts";
import { table } from "../text/layout.ts";
import { printable } from "./printable.ts";
import { print, printExactly } from "./terminal.ts";

function csvCell(value: Value): Cell {
  return value === null || typeof value === "string" || typeof value === "number"
    ? value
    : toJson(value);
}

/** For people: on one line, and with no more digits of a fraction than can be taken in. */
function tableCell(value: Value): string {
  if (typeof value === "number" && !Number.isInteger(value)) {
    return String(Math.abs(value) < 1 ? Number(value.toPrecision(4)) : Number(value.toFixed(4)));
  }
  return printable(String(csvCell(value) ?? ""))
    .replaceAll("\n", "\\n")
    .replaceAll("\t", "\\t");
}

export function printRows({ columns, rows }: QueryResult, format: "table" | "json" | "csv"): void {
  const cells = rows.map((row) => columns.map((column) => row[column]));
  if (format === "json") {
    print(toJson(rows));
  } else if (format === "csv") {
    printExactly([columns, ...cells].map((row) => csvLine(row.map(csvCell))).join(""));
  } else if (columns.length > 0) {
    const isText = (column: number): boolean =>
      cells.some(
        (row) => row[column] !== null && !["number", "bigint"].includes(typeof row[column]),
      );
    print(
      table(
        [columns, ...cells].map((row) => row.map(tableCell)),
        columns.map((_, column) => isText(column)),
      ),
    );
  }
}
