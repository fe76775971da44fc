// The tested division into topics, for the command, the report, and the analyses that build on it.
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { inOriginOrder } from "../../hypergraph/keyed.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import type { Evidence } from "../../judge/rules/topics.ts";
import type { Homes } from "../../measure/communities/homes.ts";
import { allHomes, type Roles, TOPIC_ROLES } from "../../measure/communities/roles.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import { budgetFor } from "../budget.ts";
import { divideTask } from "./tasks.ts";

export interface Topics {
  evidence: Evidence;
  /** Numbered as `stored.viewed.graph` is. A vertex with no topic has −1, and so have all unless topics are found. */
  homes: Record<"resource" | "tag", Int32Array>;
}

/** The topics of the raw variant. They need no test of pairs. */
export async function readTopics(stored: Stored): Promise<(run: RunTask) => Promise<Topics>> {
  const { graph, origin } = await stored.inOrderOfUse();
  const { seed } = stored.pruning;
  return async (run) => {
    const { evidence, homes } = await testedDivision(graph, TOPIC_ROLES, seed, run);
    const asViewed = (kind: "resource" | "tag"): Homes => inOriginOrder(homes[kind], origin[kind]);
    return { evidence, homes: { resource: asViewed("resource"), tag: asViewed("tag") } };
  };
}

export interface TestedDivision {
  evidence: Evidence;
  /** That of each topic by itself. Empty unless topics are found. */
  ofTopics: Evidence[];
  /** Topics are numbered by the falling taggings of their vertices in the role of tags. */
  homes: ByKind<Homes>;
}

/** The hypergraph must be `inOrderOfUse`, and `homes` are numbered as it is. */
export async function testedDivision(
  graph: Hypergraph,
  roles: Roles,
  seed: number,
  run: RunTask,
): Promise<TestedDivision> {
  const { topicRuns: runs, topicSplits: splits } = budgetFor(graph.counts.taggings);
  const params = { roles, runs, splits, seed };
  const { resource, tag, ...judged } = await run(snapshotOf(graph), divideTask, params);
  const division = { resource: unpackIntegers(resource), tag: unpackIntegers(tag) };
  return { ...judged, homes: allHomes(graph, roles, division) };
}
