import { KINDS } from "../../../hypergraph/kinds.ts";
import type { RowTimes } from "./row-times.ts";

/** What names a user, a resource or a tag. A number must be a safe integer. */
export type Key = string | number | bigint | null | undefined;

/** A date, ISO 8601 text, or a count since 1970: of seconds below 10¹¹, and else of milliseconds. */
export type Time = Date | string | number | bigint | null | undefined;

/** One tagging, or with a list of tags, several. A row that lacks one of its keys is skipped. */
export type Row =
  | { user: Key; resource: Key; tag: Key | readonly Key[]; time?: Time }
  | readonly [user: Key, resource: Key, tag: Key | readonly Key[], time?: Time];

/** A row as a file would give it. The time is in milliseconds since 1970, or NaN. */
export type Post = [user: string, resource: string, tags: string[], time: number];

/** The row's post, or the reason to set it aside. */
export function postOf(row: unknown, times: RowTimes): Post | string {
  const cells = cellsOf(row);
  if (typeof cells === "string") return cells;
  const user = keyOf(cells[0]);
  const resource = keyOf(cells[1]);
  const tags = Array.isArray(cells[2]) ? Array.from(cells[2], keyOf) : [keyOf(cells[2])];
  if (user === undefined) return notAKey("the user");
  if (resource === undefined) return notAKey("the resource");
  if (!tags.every((tag) => tag !== undefined)) return notAKey("a tag");
  const time = times.read(cells[3]);
  return typeof time === "string" ? time : [user, resource, tags, time];
}

function cellsOf(row: unknown): unknown[] | string {
  if (Array.isArray(row)) {
    return row.length === 3 || row.length === 4
      ? row
      : `an array of ${row.length}, not of user, resource, tag and perhaps time`;
  }
  if (typeof row === "string") return "a string: paths go in an array, and text in a stream";
  if (typeof row !== "object" || row === null) return "neither an object nor an array";
  if (!KINDS.some((kind) => kind in row)) return "no field user, resource or tag";
  const { user, resource, tag, time } = row as Record<string, unknown>;
  return [user, resource, tag, time];
}

/** Undefined for what cannot be a key. A number beyond the safe integers has already lost digits. */
function keyOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  return typeof value === "bigint" || Number.isSafeInteger(value) ? String(value) : undefined;
}

function notAKey(what: string): string {
  return `${what} is not a string, a safe integer or a bigint`;
}
