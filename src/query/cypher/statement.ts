import type { Parameters } from "../parameters.ts";
import { clausesOf, isProjection, itemsOf } from "./clauses.ts";
import { type Element, type Pattern, patternsIn } from "./patterns.ts";
import { listsOf, type Piece, readCypher } from "./pieces.ts";
import { itemType, type Scope, type Type, typeOf } from "./types.ts";

/** A query that has been read, with what can be told about its variables. */
export interface Statement extends Scope {
  pieces: Piece[];
  patterns: Pattern[];
}

/** Null where the text is not well formed. */
export function readStatement(cypher: string, params: Parameters): Statement | null {
  const pieces = readCypher(cypher);
  if (pieces === null) return null;
  const patterns = [...listsOf(pieces)].flatMap(([list]) => {
    const matches = clausesOf(list).filter(({ keyword }) => keyword === "MATCH");
    const inMatch = new Set(matches.flatMap(({ body }) => body));
    const others = list.filter((piece) => !inMatch.has(piece));
    return [...matches.flatMap(({ body }) => patternsIn(body, true)), ...patternsIn(others, false)];
  });
  const statement: Statement = { pieces, patterns, params, variables: new Map() };

  // Scopes are not followed. A name that is given to values of two types has no known type.
  const declare = (name: string | undefined, type: Type | undefined): void => {
    const { variables } = statement;
    if (name !== undefined)
      variables.set(name, variables.has(name) && variables.get(name) !== type ? undefined : type);
  };
  for (const { variable } of elementsOf(statement)) declare(variable, "element");
  for (const clause of clausesOf(pieces)) {
    if (!isProjection(clause) && clause.keyword !== "UNWIND") continue;
    for (const { value, alias } of itemsOf(clause)) {
      const type = typeOf(value, statement);
      declare(alias, clause.keyword === "UNWIND" ? itemType(type) : type);
    }
  }
  return statement;
}

export function elementsOf({ patterns }: Statement): Element[] {
  return patterns.flatMap(({ nodes, relationships }) => [...nodes, ...relationships]);
}
