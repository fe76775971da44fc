import type { Named } from "../../hypergraph/degrees.ts";

export const REASONS = ["spelling", "use"] as const;

export type Reason = (typeof REASONS)[number];

/** How two spellings differ. With "key", a look-up file gives two keys the very same name. */
export type Difference = "key" | "case" | "accents" | "separators" | "plural" | "slip";

/** Each cosine runs from 0, for nothing in common, to 1. */
export interface UseEvidence {
  /** Resources that have both tags. */
  sharedResources: number;
  /** Users who have used both tags, anywhere. */
  sharedUsers: number;
  /** How far different users put the two on the same resources, beyond chance. */
  resourceCosine: number;
  /** How far the two are found beside the same other tags. */
  companyCosine: number;
  /** How far the two have the same users, which speaks against a pair. */
  userCosine: number;
}

export type Grounds =
  | { reason: "spelling"; evidence: { difference: Difference } }
  | { reason: "use"; evidence: UseEvidence };

interface Tag extends Named {
  taggings: number;
}

/** Two tags that may mean the same. */
export type SynonymPair = Grounds & {
  from: Tag;
  /** The more used of the two. */
  to: Tag;
  /** From 0 to 1. It orders the candidates, and is no probability. */
  score: number;
};

export interface Synonyms {
  /** The best first. No tag is `from` twice. */
  pairs: SynonymPair[];
  /** How many candidates there are, listed or not. */
  found: Record<Reason, number>;
  /** How many tags have enough users to be compared by use. */
  comparedByUse: number;
  /** With `csv`. */
  written?: { file: string; pairs: number };
}
