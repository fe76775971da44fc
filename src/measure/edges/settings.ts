import type { ProjectionSpec } from "../../hypergraph/kinds.ts";

export const WEIGHTS = ["shared", "jaccard", "cosine", "newman"] as const;

export type Weight = (typeof WEIGHTS)[number];

/** The null models that a pair can be tested against. */
export const EDGE_NULLS = ["habits", "degrees"] as const;

export type EdgeNull = (typeof EDGE_NULLS)[number];

/** The causes for testing against `degrees` where `habits` was due. */
export const FALLBACKS = ["oneUser", "noWitness"] as const;

/** Which of a projection's edges to keep. */
export interface EdgeFilter {
  weight: Weight;
  /** The fewest connectors that two vertices must share. */
  minShared: number;
  minWeight?: number;
  /** Keep only so many of each vertex's strongest neighbours. */
  topK?: number;
}

/** Which edges a graph holds as RELATED. */
export interface RelatedSettings extends EdgeFilter {
  topK: number;
  /** Null for the default ones, as far as they are affordable. */
  projections: ProjectionSpec[] | null;
  variants: ("raw" | "pruned")[];
  /** If set, only edges that are validated at this false discovery rate. */
  fdr?: number;
  /** If set, all of those are tested against this null. Otherwise `habits` is, where it applies. */
  null?: "degrees";
}

export const DEFAULT_RELATED: RelatedSettings = {
  weight: "shared",
  minShared: 1,
  topK: 10,
  projections: null,
  variants: ["raw"],
};

export const DEFAULT_RELATED_PROJECTIONS: ProjectionSpec[] = [
  { onto: "user", via: ["tag"] },
  { onto: "resource", via: ["tag"] },
  { onto: "tag", via: ["resource"] },
];

/** The projection whose communities are the topics. */
export const TAG_NETWORK: ProjectionSpec = { onto: "tag", via: ["resource"] };

export const DEFAULT_FDR = 0.05;

/** A file of edges is refused above this size, unless a larger one is asked for. */
export const DEFAULT_MAX_EDGES = 10_000_000;
