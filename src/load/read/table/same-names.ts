import { InputError } from "../../../base/errors.ts";
import { listed, quoted } from "../../../base/text/wording.ts";
import type { Columns } from "./columns.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { headerWord, ROLES } from "./headers.ts";

/**
 * A join in SQL can give two columns one name. This refuses to choose between two that differ,
 * unless the rows show that the first is meant. It gives the names of which it took the first.
 */
export function checkSameNames(
  path: string,
  { header = [], columns, sample }: { header?: string[]; columns: Columns; sample: string[][] },
  { roles }: ChosenColumns,
): string[] {
  const firstTaken: string[] = [];
  for (const role of ROLES) {
    const column = columns[role];
    const name = column === undefined ? undefined : header[column];
    if (column === undefined || name === undefined || typeof roles[role] === "number") continue;
    // A name that the user has typed exactly tells `ID` from `id`.
    const word = roles[role] === name ? (text: string) => text : headerWord;
    const same = [...header.keys()].filter((other) => word(header[other]) === word(name));
    const differs = (other: number): boolean =>
      sample.some((row) => row.length > other && row[other] !== row[column]);
    if (!same.some(differs)) continue;
    // Posts joined with their answers or comments: the post's own id and time come first.
    const isPostId = headerWord(name) === "id" && settles(sample, column, columns.tag);
    if (role in roles || !(role === "time" || isPostId)) {
      const flags = same.map((other) => `${role}=${other + 1}`);
      throw new InputError(
        `${path}: the columns ${listed(same.map((other) => String(other + 1)))} have the same name, ${quoted(name)}, but not the same values. Choose the ${role} by its number: --columns ${listed(flags, "or")}.`,
      );
    }
    firstTaken.push(name);
  }
  return firstTaken;
}

/** Whether rows with the same cell under `key` have the same under `value`. */
function settles(rows: string[][], key: number, value: number): boolean {
  const values = new Map(rows.map((row) => [row[key], row[value]]));
  return rows.every((row) => values.get(row[key]) === row[value]);
}
