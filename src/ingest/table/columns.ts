import { InputError } from "../../errors.ts";
import { type ByKind, byKind, KINDS } from "../../hypergraph/kinds.ts";
import { listed, quoted } from "../../text/wording.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { candidateColumns, headerWord, ROLES, type Role } from "./headers.ts";

/** The position of each role. */
export type Columns = ByKind<number> & { time?: number };

/** The positions that could have each role. */
export type Matches = Record<Role, number[]>;

/** The user's choices first, then what the names of the other columns suggest. */
export function matchColumns(fields: string[], { roles, partial }: ChosenColumns): Matches {
  const explicit = (role: Role): number[] => {
    const column = roles[role];
    if (column === undefined) return [];
    if (typeof column === "number") return column < fields.length ? [column] : [];
    const exact = fields.indexOf(column);
    const loose = fields.map(headerWord).indexOf(headerWord(column) || column);
    return [exact >= 0 ? exact : loose].filter((index) => index >= 0);
  };
  const taken = ROLES.flatMap(explicit);
  const free = fields.map((name, column) => (taken.includes(column) ? "" : name));
  const match = (role: Role): number[] =>
    role in roles || !partial ? explicit(role) : candidateColumns(free, role);
  return { ...byKind(match), time: match("time") };
}

/** Takes matches in which every kind has a candidate, and refuses to choose between equals. */
export function settleColumns(
  path: string,
  header: string[],
  matches: Matches,
  chosen: ChosenColumns,
): Columns {
  for (const kind of KINDS) {
    const names = matches[kind].map((column) => header[column]);
    if (names.length === 1) continue;
    throw new InputError(
      `${path}: the ${kind} could be the column ${listed(
        names.map((name) => quoted(name)),
        "or",
      )}. Choose one, as in --columns ${quoted(`${kind}=${names[0]}`)}.`,
    );
  }
  const [time] = matches.time;
  if (time === undefined && "time" in chosen.roles) {
    throw new InputError(`${path} has no column for the time where --columns says. Check it.`);
  }
  const columns = {
    ...byKind((kind) => matches[kind][0]),
    ...(time === undefined ? {} : { time }),
  };
  if (new Set(Object.values(columns)).size < Object.keys(columns).length) {
    throw new InputError(`${path}: --columns gives one column two roles. Give each its own.`);
  }
  return columns;
}
