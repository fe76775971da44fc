// One draw of a null model, and the little that is kept of it.

import type { Random } from "../../base/random.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import type { NullName } from "../../nulls/all.ts";
import { separateRepeats } from "../../nulls/dealing/without-repeats.ts";
import { drawAgreement, drawHabits } from "../../nulls/habits.ts";
import { shuffleOf } from "../../nulls/synthetic/configuration.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import { collectGarbageAfter } from "../../tasks/garbage.ts";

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
  collectGarbageAfter(graph.counts.taggings);
  const moved = { resource: 0, ...drawn.moved };
  return { graph: rule ? prunedDraw(drawn.graph, rule, random) : drawn.graph, moved };
}

/** Pruning chooses by the hashes of keys. A draw or a task has no keys, so here the hashes are drawn. */
export function prunedDraw(graph: Hypergraph, rule: PruneRule, random: Random): Hypergraph {
  const hashes = byKind((kind) =>
    new Int32Array(2 * graph.counts[kind]).map(() => random.below(2 ** 32)),
  );
  return pruneMultipleTagging(graph, hashes, { rule, seed: 0 }).graph;
}
