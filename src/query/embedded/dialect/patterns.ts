// On Neo4j, one MATCH never uses a relationship twice. Ladybug would, and so would count a tagging as
// its own neighbour. Here the rule is written into the query.
import { type Clause, callAt, clausesOf } from "../../cypher/clauses.ts";
import { excerpt } from "../../cypher/doubts.ts";
import { type Element, patternsIn } from "../../cypher/patterns.ts";
import { allPieces, is, nameOf, type Piece, replace, wrap } from "../../cypher/pieces.ts";
import type { Statement } from "../../cypher/statement.ts";
import { FEWEST_STEPS, fixJoinOrder, UNORDERED } from "./join-order.ts";
import type { Names } from "./names.ts";

/** Ladybug's own limit for a path. */
const LONGEST_PATH = 30;

const SHORTEST: Record<string, string> = {
  shortestpath: "SHORTEST",
  allshortestpaths: "ALL SHORTEST",
};

const isShortest = ({ range }: Element): boolean =>
  range.some((piece) => is(piece, "SHORTEST", "WSHORTEST") || piece.after.includes("SHORTEST"));

function mayBeSame(a: Element, b: Element): boolean {
  const types = b.labels.map((type) => type.toUpperCase());
  if (isShortest(a) || isShortest(b)) return false;
  if (a.labels.length === 0 || b.labels.length === 0) return true;
  return a.labels.some((type) => types.includes(type.toUpperCase()));
}

function rivalPairs(relationships: Element[]): [Element, Element][] {
  return relationships.flatMap((a, at) =>
    relationships
      .slice(at + 1)
      .flatMap((b): [Element, Element][] => (mayBeSame(a, b) ? [[a, b]] : [])),
  );
}

function distinctness(a: Element, b: Element, names: Names): string {
  const [single, other] = a.range.length === 0 ? [a, b] : [b, a];
  const [x, y] = [names.of(single), names.of(other)];
  return other.range.length === 0
    ? `id(${x}) <> id(${y})`
    : `NOT id(${x}) IN properties(rels(${y}), '_id')`;
}

function mayRepeat(pieces: Piece[]): string {
  return `The embedded engine may use one relationship twice in ${excerpt(pieces)}, which Neo4j never does.`;
}

/** Turns shortestPath((a)-[*..5]-(b)) into (a)-[* SHORTEST ..5]-(b). */
function mendShortestPaths({ body }: Clause, where: Piece[]): string[] {
  return body.flatMap((_, at) => {
    const call = callAt(body, at);
    if (!call || !Object.hasOwn(SHORTEST, call.name)) return [];
    const [pattern] = patternsIn(body[at].inner, true);
    const [relationship] = pattern?.relationships ?? [];
    if (!relationship?.range.length) return [];
    relationship.range[0].after = ` ${SHORTEST[call.name]} `;
    // The pattern stays open to further changes, so only the name and the brackets are taken away.
    replace([body[at - 1]], "");
    body[at].isUnwrapped = true;
    const path = [is(body[at - 2], "=") && nameOf(body[at - 3]), relationship.variable];
    return allPieces(where).some((piece) => piece.type === "word" && path.includes(piece.text))
      ? [
          `The embedded engine finds the shortest path first, and then applies ${excerpt(where)}. Neo4j finds the shortest path that meets it.`,
        ]
      : [];
  });
}

function mendMatch(match: Clause, where: Piece[], names: Names): string[] {
  const patterns = patternsIn(match.body, true);
  const doubts = mendShortestPaths(match, where);
  const pairs = rivalPairs(patterns.flatMap((each) => each.relationships));
  const mendable = pairs.filter((pair) => pair.some(({ range }) => range.length === 0));
  if (mendable.length < pairs.length)
    doubts.push(`${mayRepeat(match.body)} Give only one relationship a variable length.`);
  if (mendable.length === 0) return doubts;
  const condition = mendable.map(([a, b]) => distinctness(a, b, names)).join(" AND ");
  if (where.length > 0) wrap(where, `${condition} AND (`, ")");
  else wrap(match.body, "", ` WHERE ${condition}`);
  return doubts;
}

/** Mends one list, whose brackets have been mended already. It gives warnings. */
export function mendPatterns(
  list: Piece[],
  holder: Piece | undefined,
  statement: Statement,
  names: Names,
  hasHints: boolean,
): string[] {
  // EXISTS { (a)-->(b) } is short for EXISTS { MATCH (a)-->(b) }.
  const isBareMatch = holder?.type === "{" && list[0]?.type === "(";
  const whole = isBareMatch
    ? [{ ...list[0], type: "word", text: "MATCH" } as Piece, ...list]
    : list;
  const doubts: string[] = [];
  for (const { range } of patternsIn(list, false).flatMap((each) => each.relationships)) {
    if (range.length === 0) continue;
    if (!range.some((piece) => piece.type === "word")) range[0].after = " TRAIL ";
    if (range.findLast((piece) => piece.type !== "(")?.type !== "number") {
      doubts.push(
        `On the embedded engine, a path with no upper bound ends after ${LONGEST_PATH} relationships. Give one, as in *1..${LONGEST_PATH}.`,
      );
    }
  }
  const clauses = clausesOf(whole);
  for (const [at, clause] of clauses.entries()) {
    const next = clauses[at + 1];
    if (clause.keyword === "MATCH") {
      const where = next?.keyword === "WHERE" ? next.body : [];
      doubts.push(...mendMatch(clause, where, names));
    }
  }
  if (hasHints) doubts.push(...fixJoinOrder(whole, statement.pieces, names));
  if (isBareMatch) wrap(list, "MATCH ", "");

  const matched = new Set(
    clauses.flatMap(({ keyword, body }) => (/MATCH|CREATE|MERGE/.test(keyword) ? body : [])),
  );
  const conditions = patternsIn(
    list.filter((piece) => !matched.has(piece)),
    false,
  );
  if (conditions.some(({ relationships }) => rivalPairs(relationships).length > 0))
    doubts.push(
      `${mayRepeat(list.filter((piece) => !matched.has(piece)))} Write it as EXISTS { MATCH … }.`,
    );
  else if (conditions.some(({ relationships }) => relationships.length >= FEWEST_STEPS))
    doubts.push(`${UNORDERED} In a WHERE, write EXISTS { MATCH … }.`);
  return doubts;
}
