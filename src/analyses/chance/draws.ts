// How many draws of a null model an analysis takes, and how it gets them.

import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Draw } from "../../judge/calibration.ts";
import type { NullName } from "../../nulls/all.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import type { Pruning, VariantName } from "../../prune/rules.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { unpackHistogram } from "../../tasks/packed.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { type Limits, limitsFor } from "./limits.ts";
import { drawsTask } from "./tasks.ts";

/** All that decides the draws that stand beside some data. */
export interface Basis {
  /** The raw taggings, `inKeyOrder`. */
  ordered: Snapshot;
  pruning: Pruning;
  /** Of each null model. */
  draws: number;
  limits: Limits;
  /** Whether the `habits` draws are wanted both raw and pruned. Each is then made only once. */
  withHabits?: boolean;
}

/** A draw costs about as much as the data's own projections. Large data varies less, and needs fewer. */
export function drawsFor(taggings: number): number {
  if (taggings <= 100_000) return 19;
  return taggings <= 500_000 ? 9 : 2;
}

export function basisOf(
  ordered: Hypergraph,
  pruning: Pruning,
  sampling: SamplingOptions = { exact: true },
): Basis {
  return {
    ordered: snapshotOf(ordered),
    pruning,
    draws: drawsFor(ordered.counts.taggings),
    limits: limitsFor(ordered, sampling),
  };
}

/** A task takes draws until they hold about this many taggings, which is a second or two of work. */
const TAGGINGS_PER_TASK = 600_000;

/** Draws of the raw data. For the pruned variant, each of them is then pruned. */
export async function drawsOf(
  { ordered, pruning, draws, limits, withHabits }: Basis,
  name: NullName,
  variant: VariantName,
  run: RunTask,
): Promise<Draw[]> {
  const andRaw = (name === "habits" && withHabits) || undefined;
  const rule = andRaw || variant === "pruned" ? pruning.rule : undefined;
  const batches = batchesOf(draws, ordered.graph.counts.taggings, TAGGINGS_PER_TASK).map((range) =>
    run(ordered, drawsTask, { null: name, rule, seed: pruning.seed, ...range, ...limits, andRaw }),
  );
  return (await Promise.all(batches)).flat().map(({ raw, ...own }) => {
    const draw = variant === "raw" && raw ? raw : own;
    return { ...draw, histograms: draw.histograms.map(unpackHistogram) };
  });
}

/**
 * The null model that stands for chance. A pruned shuffle of the degrees would be far larger than the
 * pruned data, since it has little multiple tagging to lose. A pruned `habits` draw loses about as much.
 */
export function chanceNull(variant: VariantName): NullName {
  return variant === "raw" ? "degrees" : "habits";
}

/** The draws that set a variant's chance levels. */
export function chanceDraws(basis: Basis, variant: VariantName, run: RunTask): Promise<Draw[]> {
  return drawsOf(basis, chanceNull(variant), variant, run);
}
