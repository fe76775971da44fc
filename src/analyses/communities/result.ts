import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { Kind, ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Evidence } from "../../judge/rules/topics.ts";
import type { ValidatedEdge } from "../../measure/validation/strongest-network.ts";
import type { Validation } from "../../measure/validation/validated.ts";

/** A tag or resource that leads a community. */
export interface Leader extends NamedVertex {
  /** How many users have used the tag, or tagged the resource. */
  users: number;
  /** The other communities that it belongs to. */
  also: number[];
}

/** One community of the whole folksonomy. */
export interface CommunityGroup {
  /** Its place in `groups`, and the `community` of its vertices. */
  id: number;
  /** Its ten tags with the most users. Ties go to the one with more taggings. */
  tags: Leader[];
  /** Its five best-known resources, by the same rule. */
  resources: Leader[];
  /** The five users with the most `taggings` in it. They need not have their home there. */
  users: (NamedVertex & { taggings: number })[];
  /** Its vertices of each kind, and the taggings of those that are of the kind `onto`. */
  counts: Counts;
  /** Those taggings, as a share of all. */
  share: number;
  /** Whether it holds by itself, which it does if the verdict is "found". */
  evidence: Evidence;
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

/** The communities of a folksonomy, and the strongest part of its validated pairs. */
export interface Communities extends ProjectionSpec, StrongestPart {
  validation: Validation;
  /** Whether there are any, by the test on people whom the division has not seen. */
  evidence: Evidence;
  /** The kinds of which the two halves of that test share no vertex. With one user, that is only the resources. */
  heldOut: Kind[];
  /** By falling share of the taggings. Empty unless the verdict is "found". */
  groups: CommunityGroup[];
  /** How many tags and resources belong to several communities. */
  inSeveral: Record<"resource" | "tag", number>;
  /** With `csv`. */
  written?: { file: string; vertices: number };
}
