// Ladybug 0.22 gets a test such as `a <> b` wrong if it places it between two steps along a pattern:
// after the first rows, it lets all pass or none. A test that names both ends of the pattern has to
// wait until the last step, and is right there. Tests of properties are not affected.
import { type Pattern, patternsIn } from "../../cypher/patterns.ts";
import { is, listsOf, nameOf, type Piece, split, wrap } from "../../cypher/pieces.ts";
import type { Scope } from "../../cypher/types.ts";
import type { Names } from "./names.ts";

/** Cypher to follow a test. It is always false, and so changes only when the test is made. */
export function deferred(patterns: Pattern[], names: Names): string {
  return patterns
    .filter(({ relationships }) => relationships.length > 0)
    .flatMap(({ nodes }) => [nodes[0], nodes[nodes.length - 1]])
    .map((node) => ` OR id(${names.of(node)}) IS NULL`)
    .join("");
}

function testsIdentity(test: Piece[], { variables }: Scope): boolean {
  const lists = [...listsOf(test)].map(([list]) => list);
  if (lists.some((list) => patternsIn(list, false).length > 0)) return false;
  return lists.some((list) =>
    list.some(
      (piece, at) =>
        variables.get(nameOf(piece) ?? "") === "element" &&
        !is(list[at + 1], ".") &&
        !is(list[at - 1], "."),
    ),
  );
}

export function deferIdentityTests(
  where: Piece[],
  patterns: Pattern[],
  scope: Scope,
  names: Names,
): void {
  if (patterns.flatMap(({ relationships }) => relationships).length < 2) return;
  const tests = split(where, "OR", "XOR").length > 1 ? [where] : split(where, "AND");
  for (const test of tests)
    if (testsIdentity(test, scope)) wrap(test, "((", `)${deferred(patterns, names)})`);
}
