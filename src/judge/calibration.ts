import type { Histogram } from "../hypergraph/degrees.ts";
import type { Moved } from "../nulls/null-model.ts";
import type { VariantName } from "../prune/rules.ts";
import { judgeLargest } from "./rules/component.ts";
import { judge } from "./rules/projection.ts";
import { ksDistance } from "./statistics/ks-distance.ts";
import type { Variant } from "./variant.ts";
import { shareInLargest } from "./variant.ts";

/** What is kept of one draw of a null model. Its lists follow `projectionsUnder` and `kindSetsUnder`. */
export interface DrawnProjections {
  histograms: Histogram[];
  /** The share of the vertices in the largest component. */
  largest: number[];
  /** Its `repeatedShare`. */
  repeated: number;
  moved: Moved;
}

/** The variant with verdicts that draws have set. They are held against the data's own predictions. */
export function calibrated(
  variant: Variant,
  name: VariantName,
  draws: DrawnProjections[],
): Variant {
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
    const { kinds, predicted } = set;
    const vertices = kinds.reduce((sum, kind) => sum + counts[kind], 0);
    const inGiant = kinds.reduce((sum, kind) => sum + (predicted[kind] ?? 0) * counts[kind], 0);
    const ofDraws = draws.map(({ largest }) => largest[index]);
    const observed = shareInLargest(set, counts, kinds);
    return { ...set, share: judgeLargest(observed, ofDraws, inGiant / vertices, vertices) };
  });
  return { counts, degrees, projections, components, draws: draws.length };
}
