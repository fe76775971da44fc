import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { type Division, divide } from "../measure/communities/divide.ts";
import { heldOutTrials } from "../measure/communities/held-out.ts";
import { noHomes } from "../measure/communities/homes.ts";
import { scoresOf } from "../measure/communities/scores.ts";
import { type Evidence, judgeTopics } from "./rules/topics.ts";

export interface JudgedDivision extends Division {
  evidence: Evidence;
  /** That of each topic by itself. */
  ofTopics: Evidence[];
}

/**
 * Tests whether there are topics, and only then divides the whole hypergraph, which should be
 * `inOrderOfUse`. Otherwise no vertex has a topic.
 */
export function findTopics(
  graph: Hypergraph,
  { runs, splits, seed }: Record<"runs" | "splits" | "seed", number>,
): JudgedDivision {
  const { resource, tag } = graph.counts;
  const trials = heldOutTrials(graph, splits, seed);
  const allInOne = new Int32Array(tag);
  const evidence = judgeTopics(scoresOf(trials, allInOne, seed)[0]);
  if (evidence.verdict !== "found")
    return { evidence, ofTopics: [], resource: noHomes(resource), tag: noHomes(tag) };
  const division = divide(graph, runs, seed);
  return { evidence, ofTopics: scoresOf(trials, division.tag, seed).map(judgeTopics), ...division };
}
