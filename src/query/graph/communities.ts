import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import { findTopics } from "../../judge/topics.ts";
import type { Homes } from "../../measure/communities/homes.ts";
import { consensusRuns, halfSplits } from "../../measure/communities/repeats.ts";
import { allHomes, TOPIC_ROLES } from "../../measure/communities/roles.ts";

/** The topics that the command `communities` gives by default. The hypergraph must be `inOrderOfUse`. */
export function findCommunities(graph: Hypergraph, seed: number): ByKind<Homes> {
  const { taggings } = graph.counts;
  const settings = { runs: consensusRuns(taggings), splits: halfSplits(taggings), seed };
  return allHomes(graph, TOPIC_ROLES, findTopics(graph, settings));
}
