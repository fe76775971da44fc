import type { Cell } from "../text/csv.ts";
import { toJson, type Value } from "./values.ts";

export function isNumber(value: Value): boolean {
  return typeof value === "number" || typeof value === "bigint";
}

/** For a CSV file. */
export function cellOf(value: Value): Cell {
  return value === null || typeof value === "string" || typeof value === "number"
    ? value
    : toJson(value);
}

export function jsonRow(columns: string[], row: Value[]): string {
  return toJson(Object.fromEntries(columns.map((column, i) => [column, row[i]])));
}

/** For a table, with no more digits of a fraction than can be taken in. */
export function shortText(value: Value): string {
  if (typeof value !== "number" || Number.isInteger(value)) return String(cellOf(value) ?? "");
  return String(Math.abs(value) < 1 ? Number(value.toPrecision(4)) : Number(value.toFixed(4)));
}
