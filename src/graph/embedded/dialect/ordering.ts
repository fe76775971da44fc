// What it takes for the order that a WITH makes to count in the clauses after it.
import { aggregatesIn, type Clause, isProjection, itemsOf } from "../../cypher/clauses.ts";
import { wrap } from "../../cypher/pieces.ts";
import type { Planning } from "../protocol.ts";

const LOST_ORDER =
  "The embedded engine does not keep the order of a WITH through a MATCH, a DISTINCT or an aggregate. Repeat the ORDER BY after those.";

/** Mends the clauses, and adds to the warnings. */
export function mendOrdering(clauses: Clause[], doubts: string[]): Planning {
  const planning = { withoutOptimizer: false, onOneThread: false };
  let hasSorted = false;
  let order: "none" | "kept" | "lost" = "none";
  /** Without SKIP or LIMIT, a sort has no other purpose than the order. */
  let isForOrderAlone = false;
  let projection: Clause | undefined;
  const relyOnOrder = (matters: boolean): void => {
    if (order === "kept") planning.onOneThread = true;
    if (order === "lost" && matters) doubts.push(LOST_ORDER);
  };

  for (const [at, clause] of clauses.entries()) {
    const { keyword } = clause;
    const isCut = ["SKIP", "LIMIT"].includes(clauses[at + 1]?.keyword);
    if (isProjection(clause)) {
      projection = clause;
      const aggregates = itemsOf(clause).map(({ value }) => aggregatesIn(value));
      if (aggregates.flat().includes("collect")) relyOnOrder(isForOrderAlone);
      const hasKey = itemsOf(clause).some(
        ({ value }, i) => aggregates[i].length === 0 && value.some(({ type }) => type !== "number"),
      );
      if (hasSorted && !hasKey) planning.withoutOptimizer = true;
      if (!hasKey && aggregates.flat().length > 0) order = "none";
      else if (order === "kept" && (clause.isDistinct || aggregates.flat().length > 0))
        order = "lost";
    } else if (keyword === "ORDER" && projection?.keyword === "WITH") {
      // Ladybug refuses a sort in a WITH unless one of those follows.
      if (!isCut && clause.body.length > 0) wrap(clause.body, "", " SKIP 0");
      [hasSorted, order, isForOrderAlone] = [true, "kept", !isCut];
    } else if (keyword === "ORDER" || keyword === "UNION") order = "none";
    else if (keyword === "MATCH" && order === "kept") order = "lost";
    else if (keyword === "SKIP" || keyword === "LIMIT") {
      if (isProjection(clauses[at - 1] ?? clause)) relyOnOrder(true);
    }
  }
  relyOnOrder(false);
  return planning;
}
