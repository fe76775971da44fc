// One draw of a null model, and the little that is kept of it.

import type { Histogram } from "../../hypergraph/degrees.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import { needsSampling, SAMPLE_SIZE } from "../../measure/cost.ts";
import { measureProjection } from "../../measure/projection.ts";
import { measureSample } from "../../measure/sample.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import { shuffleOf } from "../../random/configuration.ts";
import { drawAgreement, drawHabits } from "../../random/habits.ts";
import type { NullName } from "../../random/nulls.ts";
import type { Random } from "../../random/random.ts";
import { shuffle } from "../../random/random.ts";
import { separateRepeats } from "../../random/without-repeats.ts";

/** The shares of the taggings that got another resource, and another tag. */
export type Moved = { resource: number; tag: number };

function drawDegrees(graph: Hypergraph, random: Random): { graph: Hypergraph; moved: Moved } {
  const drawn = shuffleOf(degreeHistograms(graph), random);
  separateRepeats(drawn, random);
  return { graph: drawn, moved: { resource: 1, tag: 1 } };
}

const DRAWERS = { degrees: drawDegrees, habits: drawHabits, agreement: drawAgreement };

/**
 * A random version of a raw hypergraph, which must be `inKeyOrder`. With a rule, the draw is pruned
 * as the data was. Pruning makes structure of its own, which pruned data and pruned draws then share.
 */
export function drawOf(
  graph: Hypergraph,
  name: NullName,
  rule: PruneRule | undefined,
  random: Random,
): { graph: Hypergraph; moved: Moved } {
  const drawn = DRAWERS[name](graph, random);
  const moved = { resource: 0, ...drawn.moved };
  if (rule === undefined) return { graph: drawn.graph, moved };
  // The vertices of a draw have no keys, so their hashes are drawn too.
  const hashes = byKind((kind) =>
    new Int32Array(2 * graph.counts[kind]).map(() => random.below(2 ** 32)),
  );
  return { graph: pruneMultipleTagging(drawn.graph, hashes, { rule, seed: 0 }).graph, moved };
}

/** A projection's degrees in a draw. Over the budget they are sampled, as those of the data are. */
export function histogramIn(
  graph: Hypergraph,
  spec: ProjectionSpec,
  budget: number | undefined,
  random: Random,
): Histogram {
  if (budget === undefined || !needsSampling(degreeHistograms(graph), spec, budget)) {
    return measureProjection(graph, spec).histogram;
  }
  const vertices = new Int32Array(graph.counts[spec.onto]).map((_, vertex) => vertex);
  shuffle(vertices, random);
  return measureSample(graph, spec, [...vertices.subarray(0, SAMPLE_SIZE)]).histogram;
}
