// Functions, fields of times and CASE, rewritten to give what they give on Neo4j.
import { BOUNDS, type Call, callAt, clausesOf } from "../../cypher/clauses.ts";
import { excerpt } from "../../cypher/doubts.ts";
import { editedText, is, nameOf, type Piece, replace, split, wrap } from "../../cypher/pieces.ts";
import {
  branchesOf,
  COMPARISONS,
  LOGIC,
  type Scope,
  type Type,
  textValue,
  typeOf,
} from "../../cypher/types.ts";

interface Arguments {
  types: (Type | undefined)[];
  /** The first argument's value, if it is a string or a parameter with text. */
  text: string | undefined;
}

/** Gives the Cypher in place of a call, or undefined to leave it. */
type Mend = (args: string[], about: Arguments) => string | undefined;

const float = (value: string): string => `CAST(${value} AS DOUBLE)`;

/** Ladybug's cast rounds, where toInteger cuts the fraction off. */
function truncated(value: string): string {
  const rounded = `CAST(${value} AS INT64)`;
  const tooFar = `abs(${float(rounded)}) > abs(${float(value)})`;
  return `(${rounded} - CASE WHEN ${tooFar} THEN CAST(sign(${float(value)}) AS INT64) ELSE 0 END)`;
}

/** ISO 8601 from a year on, as Neo4j takes it. A time without a zone is in UTC. */
const ISO_TIME =
  /^(\d{4})(-\d\d)?(-\d\d)?(?:T(\d\d)(:\d\d(?::\d\d(?:\.\d{1,3})?)?)?(Z|[+-]\d\d:\d\d)?)?$/;

function timestamp(text: string | undefined): string | undefined {
  const [, year, month = "-01", day = "-01", hour = "00", rest = ":00", zone = "Z"] =
    ISO_TIME.exec(text ?? "") ?? [];
  const local = `${year}${month}${day}T${hour}${rest.padEnd(6, ":00")}`;
  // Ladybug would pass over the zone. It is left to refuse a day that does not exist.
  const isReal = new Date(`${local}Z`).toJSON()?.startsWith(local.slice(0, 10));
  return year && `timestamp('${isReal ? new Date(local + zone).toJSON() : local}')`;
}

const one = (mend: (value: string, type: Type | undefined) => string | undefined): Mend => {
  return (args, { types }) => (args.length === 1 ? mend(args[0], types[0]) : undefined);
};

const FUNCTIONS: Record<string, Mend> = {
  sum: one((value) => `coalesce(sum(${value}), 0)`),
  // Ladybug counts from 1, and past the end of text beyond ASCII it begins again.
  substring: ([text, start, length = `size(${text})`]) =>
    start &&
    `CASE WHEN size(${text}) > (${start}) THEN substring(${text}, (${start}) + 1, ${length}) WHEN size(${text}) <= (${start}) THEN '' END`,
  // Without digits, Neo4j rounds a half upwards, also below zero.
  round: ([value, digits = "0", mode]) =>
    value && digits === "0" && !mode ? `floor(${float(value)} + 0.5)` : undefined,
  ceil: one((value) => `ceil(${float(value)})`),
  floor: one((value) => `floor(${float(value)})`),
  exp: one((value) => `pow(${Math.E}, ${float(value)})`),
  e: (args) => (args.length === 0 ? String(Math.E) : undefined),
  tofloat: one(float),
  tointeger: one(truncated),
  // Floats, times and truth values would be spelled in another way.
  tostring: one((value, type) =>
    type === "integer" || type === "string" ? `CAST(${value} AS STRING)` : undefined,
  ),
  type: one((value) => `label(${value})`),
  datetime: (args, { text }) => (args.length === 0 ? "current_timestamp()" : timestamp(text)),
  date: one((value, type) => (type === "time" ? `CAST(${value} AS DATE)` : undefined)),
};

const DIRECTIONS = ["ASC", "ASCENDING", "DESC", "DESCENDING"];

const DATE_PARTS = ["year", "quarter", "month", "day", "hour", "minute", "second"];

function mendCall({ name, pieces, args }: Call, scope: Scope): void {
  if (!Object.hasOwn(FUNCTIONS, name)) return;
  const types = args.map((arg) => typeOf(arg, scope));
  const text = FUNCTIONS[name](args.map(editedText), {
    types,
    text: textValue(args[0] ?? [], scope),
  });
  if (text !== undefined) replace(pieces, text);
}

/** Mends `t.time.year` and its like, if that ends at this place. */
function mendTimeField(list: Piece[], at: number, scope: Scope): void {
  const field = nameOf(list[at]) ?? "";
  if (!is(list[at - 1], ".") || ![...DATE_PARTS, "epochMillis"].includes(field)) return;
  let start = at;
  while (start >= 2 && is(list[start - 1], ".")) start -= 2;
  if (list[start].type === "(" && list[start].space === "" && callAt(list, start)) start--;
  const time = list.slice(start, at - 1);
  const type = typeOf(time, scope);
  if (type !== "time" && type !== "date") return;
  const open = field === "epochMillis" ? "to_epoch_ms(" : `date_part('${field}', `;
  replace(list.slice(start, at + 1), `${open}${editedText(time)})`);
}

/** Ladybug gives a CASE the type of its first value, and so would round the floats that follow an integer. */
function mendCase(piece: Piece, scope: Scope): string[] {
  const branches = branchesOf(piece);
  const [first, ...others] = branches.map((branch) => typeOf(branch, scope));
  if (first !== "integer" && first !== undefined) return [];
  if (others.includes("float")) wrap(branches[0], "CAST(", " AS DOUBLE)");
  else if (first === "integer" && others.includes(undefined)) {
    return [
      `The embedded engine rounds every value of ${excerpt([piece])}, since the first is an integer. If others are floats, put the first in toFloat().`,
    ];
  }
  return [];
}

/** Ladybug joins text as if a null were empty, where Neo4j gives null. */
function mendJoining(list: Piece[], scope: Scope): void {
  for (const value of split(list, ...BOUNDS, ...COMPARISONS, ...LOGIC)) {
    if (is(value.at(-1), ...DIRECTIONS)) value.pop();
    const parts = split(value, "+");
    if (parts.length < 2 || typeOf(value, scope) !== "string") continue;
    const tests = parts
      .filter((part) => part.length > 0 && part[0].type !== "string")
      .map((part) => `(${editedText(part)}) IS NOT NULL`);
    if (tests.length > 0) wrap(value, ` CASE WHEN ${tests.join(" AND ")} THEN `, " END");
  }
}

/** Ladybug sorts the float −0 before all negative numbers. Adding 0 makes it 0. */
function mendFloatOrder(list: Piece[], scope: Scope): void {
  for (const { body } of clausesOf(list).filter(({ keyword }) => keyword === "ORDER")) {
    for (const key of split(body, ",")) {
      if (is(key.at(-1), ...DIRECTIONS)) key.pop();
      if (typeOf(key, scope) === "float") wrap(key, " (", ") + 0.0");
    }
  }
}

/** Mends one list, whose brackets have been mended already. It gives warnings. */
export function mendExpressions(list: Piece[], holder: Piece | undefined, scope: Scope): string[] {
  for (const [at, piece] of list.entries()) {
    const call = callAt(list, at);
    if (call) mendCall(call, scope);
    mendTimeField(list, at, scope);
    // In Ladybug no text contains the empty text, though every text starts with it.
    if (is(piece, "CONTAINS") && textValue(list.slice(at + 1, at + 2), scope) === "")
      if (!is(list[at + 2], "+")) piece.instead = "STARTS WITH ";
  }
  mendJoining(list, scope);
  mendFloatOrder(list, scope);
  return holder?.type === "case" ? mendCase(holder, scope) : [];
}
