import type { Histogram } from "../hypergraph/degrees.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import type { VariantName } from "../prune/rules.ts";
import { judge, mean, reachOfDraws } from "./chance-level.ts";
import { ksDistance } from "./ks-distance.ts";
import type { Components, Variant } from "./variant.ts";
import { shareInLargest } from "./variant.ts";
import { THRESHOLDS, verdictOf } from "./verdict.ts";

/** What is kept of one draw of a null model. Its lists follow `projectionsUnder` and `kindSetsUnder`. */
export interface Draw {
  histograms: Histogram[];
  /** The share of the vertices in the largest component. */
  largest: number[];
  /** The shares of the taggings that got another resource, and another tag. */
  moved: { resource: number; tag: number };
}

/** The variant with verdicts that draws have set. They are held against the data's own predictions. */
export function calibrated(variant: Variant, name: VariantName, draws: Draw[]): Variant {
  const { counts, degrees } = variant;
  const projections = variant.projections.map(({ cause: _, ...projection }, index) => {
    const { ks, finiteSize, observed } = projection;
    const ofDraws = draws.map(({ histograms }) => ksDistance(histograms[index], finiteSize));
    const margin = observed.sample?.band;
    return {
      ...projection,
      ...judge(ks.observedFiniteSize, ofDraws, degrees, projection, name, margin),
    };
  });
  const components = variant.components.map((set, index) => {
    if (name === "pruned") return set;
    const ofDraws = draws.map(({ largest }) => largest[index]);
    return { ...set, share: judgeLargest(set, counts, ofDraws) };
  });
  return { counts, degrees, projections, components, draws: draws.length };
}

/** Two-sided, since groups make the largest component smaller, and a shared core can make it larger. */
function judgeLargest(set: Components, counts: Counts, ofDraws: number[]): Components["share"] {
  const { kinds, predicted } = set;
  const observed = shareInLargest(set, counts, kinds);
  const vertices = kinds.reduce((sum, kind) => sum + counts[kind], 0);
  // Data too large for draws is large enough for the theory of infinite networks.
  const chance =
    ofDraws.length > 0
      ? mean(ofDraws)
      : kinds.reduce((sum, kind) => sum + (predicted[kind] ?? 0) * counts[kind], 0) / vertices;
  const level = Math.max(
    THRESHOLDS.component,
    THRESHOLDS.noise.vertices / Math.sqrt(vertices),
    // Half as much again, for the second side and for the long tail of a nearly critical network.
    1.5 * (reachOfDraws(ofDraws) ?? 0),
  );
  return { observed, chance, verdict: verdictOf(Math.abs(observed - chance), level) };
}
