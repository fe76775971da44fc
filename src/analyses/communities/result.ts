import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Evidence } from "../../judge/rules/topics.ts";
import type { ValidatedEdge } from "../../measure/validation/strongest-network.ts";
import type { Validation } from "../../measure/validation/validated.ts";

/** One community of the whole folksonomy. */
export interface CommunityGroup {
  /** Its place in `groups`, and the `community` of its vertices. */
  id: number;
  /** Its ten most used tags, the most used first. */
  tags: NamedVertex[];
  /** Its vertices of each kind, and the taggings of those that are of the kind `onto`. */
  counts: Counts;
  /** Those taggings, as a share of all. */
  share: number;
}

/** The part of the validated network that is small enough to draw. */
export interface StrongestPart {
  /** By community, and then by falling degree. */
  vertices: (NamedVertex & { community: number })[];
  /** `source` and `target` are places in `vertices`. Most significant first. */
  edges: ValidatedEdge[];
  /** Of the communities, among these vertices and edges. Null if there is no edge. */
  modularity: number | null;
}

/** The communities of a folksonomy, and the strongest part of the network that they were found in. */
export interface Communities extends ProjectionSpec, StrongestPart {
  validation: Validation;
  /** Whether there are any, by the test on people whom the division has not seen. */
  evidence: Evidence;
  /** By falling share of the taggings. Empty where there is no evidence of any. */
  groups: CommunityGroup[];
  /** With `csv`. */
  written?: { file: string; vertices: number };
}
