import { InputError } from "../../../base/errors.ts";
import { listed, quoted } from "../../../base/text/wording.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../../hypergraph/kinds.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { candidateColumns, headerWord, namesUser, ROLES, type Role } from "./headers.ts";

/** The position of the kind that a table does without: see `ChosenColumns.optional`. */
export const NO_COLUMN = -1;

/** The position of each role. */
export type Columns = ByKind<number> & { time?: number };

/** The positions that could have each role. */
export type Matches = Record<Role, number[]>;

/** The user's choices first, then what the names of the other columns suggest. */
export function matchColumns(fields: string[], chosen: ChosenColumns): Matches {
  const { roles, partial, optional } = chosen;
  const explicit = (role: Role): number[] => {
    const column = roles[role];
    if (column === undefined) return [];
    if (typeof column === "number") return column < fields.length ? [column] : [];
    const loose = fields.map(headerWord).indexOf(headerWord(column) || column);
    // In JSON, an object stands for its name if it is a tag, and else for its id.
    const inner = fields.indexOf(`${column}.${role === "tag" ? "name" : "id"}`);
    return [fields.indexOf(column), loose, inner].filter((index) => index >= 0).slice(0, 1);
  };
  const taken = ROLES.flatMap(explicit);
  const free = fields.map((name, column) => (taken.includes(column) ? "" : name));
  const match = (role: Role): number[] => {
    if (role in roles || !partial) return explicit(role);
    if (role !== optional) return candidateColumns(free, role);
    const sure = free.map((name) => (role === "user" && namesUser(name) ? name : ""));
    return candidateColumns(sure, role);
  };
  return { ...byKind(match), time: match("time") };
}

/** The kinds that need a column and have no candidate. */
export function unmatched(matches: Matches, { roles, optional }: ChosenColumns): Kind[] {
  return KINDS.filter((kind) => matches[kind].length === 0 && (kind !== optional || kind in roles));
}

/** Takes matches with no kind `unmatched`, and refuses to choose between equals. */
export function settleColumns(
  path: string,
  header: string[],
  matches: Matches,
  chosen: ChosenColumns,
): Columns {
  for (const kind of KINDS) {
    const names = matches[kind].map((column) => header[column]);
    if (names.length <= 1) continue;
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
    ...byKind((kind) => matches[kind][0] ?? NO_COLUMN),
    ...(time === undefined ? {} : { time }),
  };
  if (new Set(Object.values(columns)).size < Object.keys(columns).length) {
    throw new InputError(`${path}: --columns gives one column two roles. Give each its own.`);
  }
  return columns;
}

/** "user=owner,resource=url,tag=tags", for the kinds that have a column. */
export function describeColumns(
  columns: Columns,
  label: (column: number, kind: Kind) => string,
): string[] {
  return KINDS.filter((kind) => columns[kind] !== NO_COLUMN).map(
    (kind) => `${kind}=${label(columns[kind], kind)}`,
  );
}
