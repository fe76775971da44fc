import { type Cell, csvLine } from "../base/files/csv.ts";
import { toJson, type Value } from "./values.ts";

export function isNumber(value: Value): boolean {
  return typeof value === "number" || typeof value === "bigint";
}

function cellOf(value: Value): Cell {
  return value === null || typeof value === "string" || typeof value === "number"
    ? value
    : toJson(value);
}

/** Makes a file's text piece by piece. `add` must be called once at least. */
export interface FileText {
  add(columns: string[], rows: Value[][]): string;
  end(): string;
}

/** Without its end, JSON is left open, so that no reader takes a part for the whole. */
export function fileText(format: "csv" | "json"): FileText {
  let isFirst = true;
  return {
    add(columns, rows) {
      const wasFirst = isFirst;
      if (format === "json" && rows.length === 0) return "";
      isFirst = false;
      if (format === "csv")
        return (wasFirst ? [columns, ...rows] : rows)
          .map((row) => csvLine(row.map(cellOf)))
          .join("");
      const objects = rows.map((row) =>
        toJson(Object.fromEntries(columns.map((name, i) => [name, row[i]]))),
      );
      return (wasFirst ? "[" : ",") + objects.join(",");
    },
    end: () => (format === "csv" ? "" : `${isFirst ? "[" : ""}]\n`),
  };
}

/** For a table, with no more digits of a fraction than can be taken in. */
export function shortText(value: Value): string {
  if (typeof value !== "number" || Number.isInteger(value)) return String(cellOf(value) ?? "");
  return String(Math.abs(value) < 1 ? Number(value.toPrecision(4)) : Number(value.toFixed(4)));
}
