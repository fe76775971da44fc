import type { Random } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KIND_SETS, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import type { Estimate } from "../estimate.ts";
import { closureSteps, measureClosure } from "./closure.ts";
import { degreeCorrelation } from "./degree-correlation.ts";
import { type Links, linksBetween, rankByDegree } from "./links.ts";
import { distanceSources, meanDistance } from "./mean-distance.ts";

export interface StructureMeasure {
  name: "closure" | "degreeCorrelation" | "agreement" | "distance";
  kinds: Kind[];
}

/** Users and resources, users and tags, resources and tags. */
const KIND_PAIRS = KIND_SETS.filter((kinds) => kinds.length === 2);

export const STRUCTURE_MEASURES: readonly StructureMeasure[] = [
  ...KIND_PAIRS.map((kinds) => ({ name: "closure" as const, kinds })),
  ...KIND_PAIRS.map((kinds) => ({ name: "degreeCorrelation" as const, kinds })),
  { name: "agreement", kinds: ["resource", "tag"] },
  { name: "distance", kinds: [...KINDS] },
];

/**
 * The `STRUCTURE_MEASURES` of a hypergraph, in their order and in about linear time. The result does
 * not depend on the order of the rows, but a sample depends on the vertices' numbers. `sources` is
 * as in `meanDistance`.
 */
export function measureStructure(
  graph: Hypergraph,
  random: Random,
  sources = distanceSources(graph.counts.taggings),
): Estimate[] {
  const { taggings } = graph.counts;
  const links = linksOfPairs(graph);
  return [
    ...links.map((pair) => measureClosure(pair, closureSteps(taggings), random)),
    ...KIND_PAIRS.map((kinds) => ({ value: degreeCorrelation(graph, kinds) })),
    { value: agreement(links[2], taggings), grain: 1 / taggings },
    meanDistance(links, sources, random),
  ];
}

/** A function of its own, so that the ranked copy of the taggings can be freed. */
function linksOfPairs(graph: Hypergraph): Links[] {
  const ranked = rankByDegree(graph);
  return KIND_PAIRS.map((kinds) => linksBetween(ranked, kinds));
}

/** The share of the taggings that repeat a pair of a resource and a tag. */
function agreement(resourcesAndTags: Links, taggings: number): number | null {
  // Both ends list each link.
  const pairs = resourcesAndTags.items.length / 2;
  return taggings > 0 ? 1 - pairs / taggings : null;
}
