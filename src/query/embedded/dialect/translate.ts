// Ladybug's Cypher is not quite Neo4j's. A query is rewritten so that it means what it would there.
// A difference that cannot be mended gives a warning. docs/cypher.md lists both sorts.
import { aggregatesIn, clausesOf, isProjection, itemsOf } from "../../cypher/clauses.ts";
import { editedText, is, listsOf, sourceText } from "../../cypher/pieces.ts";
import { readStatement, type Statement } from "../../cypher/statement.ts";
import type { Query } from "../../request.ts";
import { mapValues } from "../../values.ts";
import type { PreparedQuery, Translation } from "../protocol.ts";
import { differences } from "./differences.ts";
import { mendExpressions } from "./expressions.ts";
import { UNORDERED } from "./join-order.ts";
import { Names } from "./names.ts";
import { followOrder, mendSorts } from "./ordering.ts";
import { mendParameters, plainValue } from "./parameters.ts";
import { mendPatterns } from "./patterns.ts";
import { textDoubts } from "./text.ts";

const AS_WRITTEN =
  "The query was run in Ladybug's own Cypher, as it was written. On Neo4j its result may be another.";

export function prepareQuery({ params, ...query }: Query): PreparedQuery {
  const { cypher, write, mostRows, isNamed } = query;
  const asWritten: Translation = {
    cypher,
    params: mapValues(params, plainValue),
    doubts: [AS_WRITTEN],
    textDoubts: [],
    rewritten: [],
    onOneThread: false,
  };
  // One more row shows whether the result was cut.
  const most = write || mostRows === undefined ? undefined : mostRows + 1;
  // Ladybug takes no hint for some patterns, and the rewriting may spoil a query in its own Cypher.
  const translated = [true, false].flatMap((hasHints) => {
    const statement = readStatement(cypher, params);
    return statement ? translate(statement, hasHints, most) : [];
  });
  translated[1]?.doubts.push(UNORDERED);
  const translations = [...translated, asWritten]
    .filter((each, at, all) => all.findIndex((other) => other.cypher === each.cypher) === at)
    .map((each) => (isNamed ? { ...each, doubts: [], textDoubts: [] } : each));
  return { ...query, translations };
}

/** With `most`, the engine is spared the making of more rows than that. */
function translate(statement: Statement, hasHints: boolean, most?: number): Translation {
  const { pieces } = statement;
  const doubts = differences(statement);
  const params = mendParameters(statement);
  const names = new Names();
  for (const [list, holder] of listsOf(pieces)) {
    doubts.push(...mendExpressions(list, holder, statement));
    doubts.push(...mendPatterns(list, holder, statement, names, hasHints));
    mendSorts(clausesOf(list));
  }
  const clauses = clausesOf(pieces);
  const groupsByStar = clauses.some(
    (each) =>
      isProjection(each) &&
      is(each.body[0], "*") &&
      (each.isDistinct || aggregatesIn(each.body).length > 0),
  );
  if (groupsByStar && names.hasMadeAny) {
    doubts.push(
      "On the embedded engine, * may also tell rows apart by nodes and relationships that have no name. List the variables in its place.",
    );
  }
  const { onOneThread, doubts: lost } = followOrder(clauses);
  doubts.push(...lost);

  const last = clauses.findLastIndex(({ keyword }) => keyword === "RETURN");
  const rewritten = (last < 0 ? [] : itemsOf(clauses[last])).map(({ value, alias }) =>
    alias === undefined && editedText(value) !== sourceText(value) ? sourceText(value) : null,
  );
  const isUnlimited =
    last >= 0 &&
    !is(pieces[0], "EXPLAIN", "PROFILE") &&
    !clauses.some(({ keyword }, at) => keyword === "UNION" || (keyword === "LIMIT" && at > last));
  const limit = most !== undefined && isUnlimited ? ` LIMIT ${most}` : "";
  const cypher = editedText(pieces) + limit;
  return { onOneThread, cypher, params, doubts, textDoubts: textDoubts(statement), rewritten };
}
