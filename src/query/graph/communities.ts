import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind } from "../../hypergraph/kinds.ts";
import { judgeTopics } from "../../judge/rules/topics.ts";
import { divide } from "../../measure/communities/divide.ts";
import { heldOutTrial } from "../../measure/communities/held-out.ts";
import { type Homes, noHomes } from "../../measure/communities/homes.ts";
import { consensusRuns, halfSplits } from "../../measure/communities/repeats.ts";
import { allHomes, TOPIC_ROLES } from "../../measure/communities/roles.ts";

/** The topics that the command `communities` gives by default. The hypergraph must be `inOrderOfUse`. */
export function findCommunities(graph: Hypergraph, seed: number): ByKind<Homes> {
  const { taggings } = graph.counts;
  const division = divide(graph, consensusRuns(taggings), seed);
  const trial = heldOutTrial(graph, division.tag, halfSplits(taggings), seed);
  if (judgeTopics(trial.all).verdict === "found") return allHomes(graph, TOPIC_ROLES, division);
  return byKind((kind) => noHomes(graph.counts[kind]));
}
