// What it takes for the order that a WITH makes to count in the clauses after it.
import { aggregatesIn, type Clause, isProjection, itemsOf } from "../../cypher/clauses.ts";
import { wrap } from "../../cypher/pieces.ts";
import { ADDED_NAME } from "../protocol.ts";

const LOST_ORDER =
  "The embedded engine does not keep the order of a WITH through a MATCH, a DISTINCT or an aggregate. Repeat the ORDER BY after those.";

const isCut = (clause: Clause | undefined): boolean => /SKIP|LIMIT/.test(clause?.keyword ?? "");

function sortsInWith(clauses: Clause[], at: number): boolean {
  return clauses[at].keyword === "ORDER" && clauses[at - 1]?.keyword === "WITH";
}

export function mendSorts(clauses: Clause[]): void {
  for (const [at, { body }] of clauses.entries()) {
    if (!sortsInWith(clauses, at) || body.length === 0) continue;
    // Ladybug refuses a sort in a WITH unless SKIP or LIMIT follows.
    if (!isCut(clauses[at + 1])) wrap(body, "", " SKIP 0");
    // The optimizer of Ladybug 0.22 drops a sort that lies below an aggregate, even if a LIMIT depends
    // on it. It does not look past an UNWIND, and one of a single item changes nothing.
    const [next] = clauses.slice(at + 1).filter((each) => !isCut(each) && each.keyword !== "WHERE");
    const isAggregated = clauses.slice(at).some((each) => aggregatesIn(each.body).length > 0);
    if (next && isAggregated) wrap([next.word], ` UNWIND [1] AS ${ADDED_NAME}_${at} `, "");
  }
}

/** Whether the query needs the order of a WITH, which several threads would mix up, and where that is lost. */
export function followOrder(clauses: Clause[]): { onOneThread: boolean; doubts: string[] } {
  const found = { onOneThread: false, doubts: [] as string[] };
  let order: "none" | "kept" | "lost" = "none";
  /** Without SKIP or LIMIT, a sort has no other purpose than the order. */
  let isForOrderAlone = false;
  const relyOnOrder = (matters: boolean): void => {
    if (order === "kept") found.onOneThread = true;
    if (order === "lost" && matters) found.doubts.push(LOST_ORDER);
  };

  for (const [at, clause] of clauses.entries()) {
    const { keyword } = clause;
    if (isProjection(clause)) {
      const aggregates = itemsOf(clause).map(({ value }) => aggregatesIn(value));
      if (aggregates.flat().includes("collect")) relyOnOrder(isForOrderAlone);
      if (aggregates.every((names) => names.length > 0)) order = "none";
      else if (order === "kept" && (clause.isDistinct || aggregates.flat().length > 0))
        order = "lost";
    } else if (sortsInWith(clauses, at))
      [order, isForOrderAlone] = ["kept", !isCut(clauses[at + 1])];
    else if (keyword === "ORDER" || keyword === "UNION") order = "none";
    else if (keyword === "MATCH" && order === "kept") order = "lost";
    else if (isCut(clause) && isProjection(clauses[at - 1] ?? clause)) relyOnOrder(true);
  }
  relyOnOrder(false);
  return found;
}
