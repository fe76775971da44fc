// How an analysis asks for draws of a null model.

import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { DrawnProjections } from "../../judge/calibration.ts";
import { chanceNull, type NullName, nullModel } from "../../nulls/all.ts";
import type { Series } from "../../nulls/draws.ts";
import type { Moved, TopicHomes } from "../../nulls/null-model.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import type { PruneRule, Pruning, VariantName } from "../../prune/rules.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { packIntegers, unpackHistogram } from "../../tasks/packed.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { drawsTask, type Measured, type Wanted } from "./draws-task.ts";
import { type Limits, limitsFor } from "./vertex-sample.ts";

/** Some draws, and what is wanted of them. Equal requests are one task, whoever makes them. */
export interface DrawRequest {
  null: NullName;
  series: Series;
  seed: number;
  count: number;
  /** Only a null model that needs them gets them. */
  topics?: TopicHomes;
  raw?: Wanted;
  pruned?: Wanted & { rule: PruneRule };
}

/** A task takes draws until they hold about this many taggings, which is a second or two of work. */
const TAGGINGS_PER_TASK: Record<Series, number> = {
  verdicts: 600_000,
  loops: 1_000_000,
  shuffles: 2_000_000,
};

/** So that even small data has several tasks to share among threads. */
const MOST_DRAWS_PER_TASK = 50;

/** One of the requested statistics in each draw of `ordered`, which is the raw data `inKeyOrder`. */
export async function statisticInDraws<Name extends keyof Measured>(
  ordered: Snapshot,
  { count, topics: homes, ...request }: DrawRequest,
  [variant, statistic]: [VariantName, Name],
  run: RunTask,
): Promise<(NonNullable<Measured[Name]> & { moved: Moved })[]> {
  const { taggings } = ordered.graph.counts;
  const perTask = Math.min(TAGGINGS_PER_TASK[request.series], MOST_DRAWS_PER_TASK * taggings);
  const topics =
    homes && nullModel(request.null).needsTopics
      ? { resource: packIntegers(homes.resource), tag: packIntegers(homes.tag) }
      : undefined;
  const batches = batchesOf(count, taggings, perTask).map((range) =>
    run(ordered, drawsTask, { ...request, ...range, topics }),
  );
  return (await Promise.all(batches)).flat().map((draw) => {
    const value = draw[variant]?.[statistic];
    if (!value) throw new Error(`The request did not ask for ${statistic} of ${variant} draws.`);
    return { ...value, moved: draw.moved };
  });
}

/** All that decides the draws that stand beside the projections of some data. */
export interface Basis {
  /** The raw taggings, `inKeyOrder`. */
  ordered: Snapshot;
  pruning: Pruning;
  /** Of each null model. */
  draws: number;
  limits: Limits;
  /** Numbered as `ordered` is. */
  topics?: TopicHomes;
  /**
   * The null model that judges the pruned data is also a rung of the ladder, where it is not pruned.
   * With this set, its draws are measured in both ways at once, and so are made only once.
   */
  servesLadder?: boolean;
}

export function basisOf(
  ordered: Hypergraph,
  pruning: Pruning,
  draws: number,
  sampling: SamplingOptions = { exact: true },
): Basis {
  return { ordered: snapshotOf(ordered), pruning, draws, limits: limitsFor(ordered, sampling) };
}

/** The projections and components in draws of the raw data. For the pruned variant, each is pruned. */
export async function projectionsInDraws(
  { ordered, pruning: { rule, seed }, draws: count, limits, topics, servesLadder }: Basis,
  name: NullName,
  variant: VariantName,
  run: RunTask,
): Promise<DrawnProjections[]> {
  const both = servesLadder && name === chanceNull("pruned");
  const request: DrawRequest = {
    null: name,
    series: "verdicts",
    seed,
    count,
    topics,
    ...((both || variant === "raw") && { raw: { projections: limits } }),
    ...((both || variant === "pruned") && { pruned: { projections: limits, rule } }),
  };
  const drawn = await statisticInDraws(ordered, request, [variant, "projections"], run);
  return drawn.map((draw) => ({ ...draw, histograms: draw.histograms.map(unpackHistogram) }));
}

/** The draws that set a variant's chance levels. */
export function chanceDraws(
  basis: Basis,
  variant: VariantName,
  run: RunTask,
): Promise<DrawnProjections[]> {
  return projectionsInDraws(basis, chanceNull(variant), variant, run);
}
