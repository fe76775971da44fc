// Warnings of the places where Ladybug treats null in its own way.
import { callsIn, clausesOf, itemsOf } from "../../cypher/clauses.ts";
import { excerpt } from "../../cypher/doubts.ts";
import { allPieces, is, listsOf, nameOf, type Piece, split } from "../../cypher/pieces.ts";
import type { Statement } from "../../cypher/statement.ts";
import { mayBeMissing } from "../../graph/model.ts";
import { leavesOf } from "../../parameters.ts";

/** Ladybug takes a test against null for false, or two nulls for equal, where Neo4j gives null. */
export function nullTests(statement: Statement): string[] {
  const mayBeNull = (pieces: Piece[]): boolean =>
    allPieces(pieces).some((piece) =>
      piece.type === "parameter"
        ? leavesOf(statement.params[nameOf(piece) ?? ""] ?? null).includes(null)
        : is(piece, "NULL") || mayBeMissing(nameOf(piece) ?? ""),
    );
  const quantified = callsIn(statement.pieces)
    .filter(({ name, pieces }) => /^(any|all|none|single)$/.test(name) && mayBeNull(pieces))
    .map(({ pieces }) => pieces);
  const others = [...listsOf(statement.pieces)].flatMap(([list]) =>
    list.flatMap((piece, at): Piece[][] => {
      const isList = piece.type === "[" || piece.type === "parameter";
      const isTested =
        piece.type === "[" && (is(list[at + 1], "=", "<>") || is(list[at - 1], "=", "<>"));
      if (isTested || (isList && is(list[at - 1], "IN")))
        return mayBeNull([piece]) ? [[piece]] : [];
      if (piece.type !== "case" || is(piece.inner[0], "WHEN")) return [];
      const tests = split(piece.inner, "WHEN").slice(1);
      return tests.some((test) => mayBeNull(split(test, "THEN")[0])) ? [[piece]] : [];
    }),
  );
  return [...quantified, ...others].map(
    (pieces) =>
      `Where ${excerpt(pieces)} meets a null, the embedded engine may answer true or false, and Neo4j null. Rule nulls out with coalesce() or IS NOT NULL.`,
  );
}

/** Only these can make a condition true although a value in it is null. */
function toleratesNull(all: Piece[]): boolean {
  const has = (...words: string[]): boolean => all.some((piece) => is(piece, ...words));
  const asksForNull = all.some((piece, at) => is(piece, "IS") && is(all[at + 1], "NULL"));
  const isNegated = all.some((piece, at) => is(piece, "NOT") && !is(all[at - 1], "IS"));
  const mayTurn = (isNegated || has("XOR")) && has("AND", "IS");
  return asksForNull || mayTurn || has("OR", "COALESCE") || all.some(({ type }) => type === "case");
}

/** Whether it is `x IS NULL`, or a coalesce() that ends with a literal. */
function hasFallback(value: Piece[]): boolean {
  if (is(value.at(-1), "NULL"))
    return is(value.at(-2), "IS") && !value.some((piece) => is(piece, "AND", "OR", "XOR"));
  const last = value[1]?.inner.at(-1)?.type;
  return value.length === 2 && is(value[0], "COALESCE") && (last === "number" || last === "string");
}

/**
 * Ladybug joins an OPTIONAL MATCH or a subquery to the rows before it on each value that its WHERE
 * takes from them. A row where one of those is null finds no match, whatever the condition says.
 */
export function outerNulls({ pieces, variables }: Statement): string[] {
  const inOrder = allPieces(pieces);
  const neverNull = new Set(
    clausesOf(pieces)
      .filter(({ keyword }) => keyword === "WITH")
      .flatMap(itemsOf)
      .filter(({ value }) =>
        is(value[0], "COUNT", "SUM") ? value.length === 2 : hasFallback(value),
      )
      .map(({ alias }) => alias),
  );
  const risky = (start: Piece, where: Piece[]): boolean => {
    const earlier = inOrder.slice(0, inOrder.indexOf(start));
    const known = new Set(earlier.map(nameOf));
    const followsOptional = earlier.some((piece) => is(piece, "OPTIONAL"));
    const all = allPieces(where);
    return (
      toleratesNull(all) &&
      all.some((piece, at) => {
        const name = nameOf(piece) ?? "";
        if (piece.type === "parameter" || !variables.has(name) || !known.has(name)) return false;
        const property = is(all[at + 1], ".") ? (nameOf(all[at + 2]) ?? "") : "";
        if (variables.get(name) !== "element") return !neverNull.has(name);
        return followsOptional || mayBeMissing(property);
      })
    );
  };
  return [...listsOf(pieces)].flatMap(([list, holder]) =>
    clausesOf(list).flatMap(({ keyword, body }, at, clauses) => {
      const optional = clauses[at - 2]?.keyword === "OPTIONAL" ? clauses[at - 2].word : undefined;
      const start = optional ?? (holder?.type === "{" ? holder : undefined);
      if (keyword !== "WHERE" || !start || !risky(start, body)) return [];
      return `On the embedded engine, ${excerpt(body)} never holds where a value from an earlier clause is null. Give that value a name in a WITH first, with coalesce() or IS NULL.`;
    }),
  );
}
