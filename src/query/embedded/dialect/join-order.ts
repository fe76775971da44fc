// Left to itself, Ladybug 0.22 walks a pattern of three or more steps in one chain of scans. That loses
// rows where the chain branches, and lets rows pass where it has a filter. With a HINT for the order, it
// joins the steps by hash tables, which is right.
import { type Clause, clausesOf } from "../../cypher/clauses.ts";
import { type Element, patternsIn } from "../../cypher/patterns.ts";
import { allPieces, is, nameOf, type Piece, wrap } from "../../cypher/pieces.ts";
import type { Names } from "./names.ts";

export const FEWEST_STEPS = 3;

export const UNORDERED =
  "The embedded engine may miscount this query's patterns of three or more relationships. Split them into parts of two, with a WITH between them.";

interface Match {
  clause: Clause;
  where: Piece[];
  isOptional: boolean;
}

/** MATCH clauses that follow each other, which Ladybug plans as one. */
function runsOf(clauses: Clause[]): Match[][] {
  const runs: Match[][] = [];
  for (const [at, clause] of clauses.entries()) {
    if (clause.keyword !== "MATCH") continue;
    const where = clauses[at + 1]?.keyword === "WHERE" ? clauses[at + 1].body : [];
    const match = { clause, where, isOptional: clauses[at - 1]?.keyword === "OPTIONAL" };
    const before = clauses[at - 1 - Number(clauses[at - 1]?.keyword === "WHERE")];
    const last = runs.at(-1)?.at(-1);
    if (last && last.clause === before && !last.isOptional) runs[runs.length - 1].push(match);
    else runs.push([match]);
  }
  return runs;
}

/** How well a node narrows the search: by its key or name, as one that is known already, or by any test. */
function narrowness(
  { variable, properties }: Element,
  where: Piece[],
  known: Set<unknown>,
): number {
  const all = allPieces(where);
  const tests = all.flatMap((piece, at) =>
    variable !== undefined && nameOf(piece) === variable ? [all.slice(at + 1, at + 4)] : [],
  );
  const isLookUp = (name: string | undefined): boolean => name === "key" || name === "name";
  if (properties.some(([name]) => isLookUp(name))) return 3;
  if (tests.some(([, name, test]) => isLookUp(nameOf(name)) && is(test, "=", "IN"))) return 3;
  if (variable !== undefined && known.has(variable)) return 2;
  return Number(properties.length + tests.length > 0);
}

/** From the narrowest node outwards. Undefined if the pattern is in several pieces. */
function orderOf(
  { clause, where }: Match,
  known: Set<unknown>,
  names: Names,
): string[] | undefined {
  const patterns = patternsIn(clause.body, true);
  const ranked = patterns
    .flatMap(({ nodes }) => nodes)
    .sort((a, b) => narrowness(b, where, known) - narrowness(a, where, known))
    .map((node) => names.of(node));
  const steps = patterns.flatMap(({ nodes, relationships }) =>
    relationships.map((step, at) => [step, nodes[at], nodes[at + 1]].map((each) => names.of(each))),
  );
  const order = new Set(ranked.slice(0, 1));
  while (steps.length > 0) {
    const next = steps.findIndex(([, from, to]) => order.has(from) || order.has(to));
    if (next < 0) return undefined;
    for (const name of steps.splice(next, 1)[0]) order.add(name);
  }
  return ranked.every((name) => order.has(name)) ? [...order] : undefined;
}

/** Adds the hints to one list of clauses, and gives warnings. `whole` is the query that it is in. */
export function fixJoinOrder(list: Piece[], whole: Piece[], names: Names): string[] {
  const stepsOf = ({ clause }: Match): number =>
    patternsIn(clause.body, true).flatMap(({ relationships }) => relationships).length;
  const clauses = clausesOf(list);
  if (clauses.some(({ keyword }) => keyword === "HINT")) return [];
  const inOrder = allPieces(whole);
  return runsOf(clauses)
    .filter((run) => run.reduce((sum, match) => sum + stepsOf(match), 0) >= FEWEST_STEPS)
    .flat()
    .filter((match) => stepsOf(match) > 0)
    .flatMap((match) => {
      const { clause, where } = match;
      const known = new Set(inOrder.slice(0, inOrder.indexOf(clause.body[0])).map(nameOf));
      const order = orderOf(match, known, names);
      if (order) wrap(where.length > 0 ? where : clause.body, "", ` HINT ${order.join(" JOIN ")} `);
      return order || stepsOf(match) < FEWEST_STEPS ? [] : UNORDERED;
    });
}
