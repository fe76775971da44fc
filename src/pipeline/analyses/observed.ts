import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import {
  KINDS,
  type Kind,
  type ProjectionSpec,
  projectionName,
  projectionsOnto,
} from "../../hypergraph/kinds.ts";
import { DEFAULT_BUDGET, exactSteps, needsSampling, SAMPLE_SIZE } from "../../measure/cost.ts";
import type { ObservedProjection } from "../../measure/projection.ts";
import { sampleVertices } from "../../measure/sample.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Snapshot } from "../tasks/task.ts";

/** For each projection that is over the budget, by its name, the vertices that stand in for it. */
export type Samples = Partial<Record<string, number[]>>;

export interface SamplingOptions {
  /** The estimated steps above which a projection is sampled. Default 4e11. */
  budget?: number;
  /** Measure every vertex, whatever that takes. Default false. */
  exact?: boolean;
}

/** `keyHashesOf` is asked only for the kinds that need a sample. */
export function samplesFor(
  graph: Hypergraph,
  keyHashesOf: (kind: Kind) => Int32Array,
  seed: number,
  { exact, budget = DEFAULT_BUDGET }: SamplingOptions,
): Samples {
  const samples: Samples = {};
  for (const kind of exact ? [] : KINDS) {
    const costly = projectionsOnto(kind).filter((spec) =>
      needsSampling(degreeHistograms(graph), spec, budget),
    );
    if (costly.length === 0) continue;
    const vertices = sampleVertices(keyHashesOf(kind), SAMPLE_SIZE, seed);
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
    ? run(snapshot, { type: "measureSample", onto, via, sample })
    : run(snapshot, { type: "measureProjection", onto, via });
}
