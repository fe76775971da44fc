import { is, nameOf, type Piece, split } from "./pieces.ts";

export interface Clause {
  /** In capitals. ORDER BY is "ORDER", and OPTIONAL MATCH is an empty "OPTIONAL" and a "MATCH". */
  keyword: string;
  word: Piece;
  /** What follows the keyword, or BY, or DISTINCT. */
  body: Piece[];
  isDistinct: boolean;
}

export const KEYWORDS =
  "OPTIONAL MATCH WHERE WITH RETURN UNWIND ORDER SKIP LIMIT UNION CALL YIELD CREATE MERGE SET DETACH DELETE REMOVE FOREACH LOAD USING HINT".split(
    " ",
  );

/** What may stand between two comparisons, or two values. */
export const BOUNDS = [
  ...KEYWORDS,
  ..."AND OR XOR NOT WHEN THEN ELSE AS DISTINCT BY , : |".split(" "),
];

const AGGREGATES =
  "count sum avg min max collect percentilecont percentiledisc count_if histogram".split(" ");

/** Pieces before the first keyword, such as EXPLAIN, belong to no clause. */
export function clausesOf(pieces: Piece[]): Clause[] {
  const clauses: Clause[] = [];
  for (const [at, piece] of pieces.entries()) {
    const last = clauses.at(-1);
    if (is(piece, ...KEYWORDS) && !is(pieces[at - 1], ".", ":", "AS", "STARTS", "ENDS"))
      clauses.push({ keyword: piece.text.toUpperCase(), word: piece, body: [], isDistinct: false });
    else if (last?.body.length === 0 && is(piece, "BY", "DISTINCT"))
      last.isDistinct = is(piece, "DISTINCT");
    else last?.body.push(piece);
  }
  return clauses;
}

export function isProjection({ keyword }: Clause): boolean {
  return keyword === "WITH" || keyword === "RETURN";
}

/** What a WITH, a RETURN or an UNWIND lists. */
export function itemsOf({ body }: Clause): { value: Piece[]; alias: string | undefined }[] {
  return split(body, ",").map((item) =>
    is(item.at(-2), "AS")
      ? { value: item.slice(0, -2), alias: nameOf(item.at(-1)) }
      : { value: item, alias: undefined },
  );
}

export interface Call {
  /** In lower case, with its namespace if it has one, as in "date.truncate". */
  name: string;
  /** From its name to its bracket. */
  pieces: Piece[];
  args: Piece[][];
}

/** The call whose bracket is at this place, if there is one. */
export function callAt(list: Piece[], at: number): Call | undefined {
  if (list[at]?.type !== "(" || nameOf(list[at - 1]) === undefined) return undefined;
  let start = at - 1;
  while (is(list[start - 1], ".") && nameOf(list[start - 2]) !== undefined) start -= 2;
  const name = list.slice(start, at).map((piece) => nameOf(piece) ?? ".");
  return {
    name: name.join("").toLowerCase(),
    pieces: list.slice(start, at + 1),
    args: list[at].inner.length === 0 ? [] : split(list[at].inner, ","),
  };
}

/** The calls in the pieces, at any depth. */
export function callsIn(pieces: Piece[]): Call[] {
  return pieces.flatMap((piece, at) => {
    const call = callAt(pieces, at);
    return [...callsIn(piece.inner), ...(call ? [call] : [])];
  });
}

export function aggregatesIn(pieces: Piece[]): string[] {
  return callsIn(pieces)
    .map(({ name }) => name)
    .filter((name) => AGGREGATES.includes(name));
}
