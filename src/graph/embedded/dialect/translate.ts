// Ladybug's Cypher is not quite Neo4j's. A query is rewritten so that it means what it would there.
// A difference that cannot be mended gives a warning. docs/graph.md lists both sorts.
import { aggregatesIn, clausesOf, isProjection, itemsOf } from "../../cypher/clauses.ts";
import { editedText, is, listsOf, sourceText } from "../../cypher/pieces.ts";
import { readStatement, type Statement } from "../../cypher/statement.ts";
import type { Query } from "../../query.ts";
import { mapValues } from "../../values.ts";
import type { PreparedQuery, Translation } from "../protocol.ts";
import { differences } from "./differences.ts";
import { mendExpressions } from "./expressions.ts";
import { Names } from "./names.ts";
import { followOrder, mendSorts } from "./ordering.ts";
import { mendParameters, plainValue } from "./parameters.ts";
import { mendPatterns } from "./patterns.ts";
import { textDoubts } from "./text.ts";

export function prepareQuery({ params, ...query }: Query): PreparedQuery {
  const { cypher, write, mostRows, isNamed } = query;
  const statement = readStatement(cypher, params);
  // One more row shows whether the result was cut.
  const most = write || mostRows === undefined ? undefined : mostRows + 1;
  const silent = { doubts: [], textDoubts: [] };
  const translation: Translation = statement
    ? { ...translate(statement, most), ...(isNamed && silent) }
    : {
        ...silent,
        cypher,
        params: mapValues(params, plainValue),
        rewritten: [],
        onOneThread: false,
      };
  return { ...query, translation };
}

/** With `most`, the engine is spared the making of more rows than that. */
function translate(statement: Statement, most?: number): Translation {
  const { pieces } = statement;
  const doubts = differences(statement);
  const params = mendParameters(statement);
  const names = new Names();
  for (const [list, holder] of listsOf(pieces)) {
    doubts.push(...mendExpressions(list, holder, statement));
    doubts.push(...mendPatterns(list, holder, statement, names));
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
