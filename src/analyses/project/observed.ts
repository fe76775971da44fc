import { degreeHistograms } from "../../hypergraph/degrees.ts";
import {
  KINDS,
  type ProjectionSpec,
  projectionName,
  projectionsOnto,
} from "../../hypergraph/kinds.ts";
import {
  DEFAULT_BUDGET,
  exactSteps,
  needsSampling,
  SAMPLE_SIZE,
} from "../../measure/projection/cost.ts";
import type { ObservedProjection } from "../../measure/projection/projection.ts";
import { sampleVertices } from "../../measure/projection/sample.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import { projectionTask, sampleTask } from "./tasks.ts";

/** For each projection that is over the budget, by its name, the vertices that stand in for it. */
export type Samples = Partial<Record<string, number[]>>;

/** Key hashes are read only for the kinds that need a sample. */
export async function samplesOf(
  stored: Stored,
  variant: VariantName,
  { exact, budget = DEFAULT_BUDGET }: SamplingOptions,
): Promise<Samples> {
  const { graph } = await stored.variant(variant);
  const samples: Samples = {};
  for (const kind of exact ? [] : KINDS) {
    const costly = projectionsOnto(kind).filter((spec) =>
      needsSampling(degreeHistograms(graph), spec, budget),
    );
    if (costly.length === 0) continue;
    const hashes = await stored.keyHashes(kind, variant);
    const vertices = sampleVertices(hashes, SAMPLE_SIZE, stored.pruning.seed);
    for (const spec of costly) samples[projectionName(spec)] = vertices;
  }
  return samples;
}

/** The costliest is started first, so that no thread is left alone with it at the end. */
export function allObserved(
  snapshot: Snapshot,
  specs: readonly ProjectionSpec[],
  samples: Samples,
  run: RunTask,
): Promise<ObservedProjection>[] {
  const cost = specs.map((spec) => exactSteps(degreeHistograms(snapshot.graph), spec));
  const results: Promise<ObservedProjection>[] = [];
  for (const i of [...specs.keys()].sort((a, b) => cost[b] - cost[a])) {
    results[i] = observedOf(snapshot, specs[i], samples, run);
  }
  return results;
}

function observedOf(
  snapshot: Snapshot,
  { onto, via }: ProjectionSpec,
  samples: Samples,
  run: RunTask,
): Promise<ObservedProjection> {
  const sample = samples[projectionName({ onto, via })];
  return sample
    ? run(snapshot, sampleTask, { onto, via, sample })
    : run(snapshot, projectionTask, { onto, via });
}
