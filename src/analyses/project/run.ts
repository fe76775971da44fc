import { InputError } from "../../base/errors.ts";
import { refuseToOverwrite } from "../../base/files/output-file.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { ObservedProjection } from "../../measure/projection/projection.ts";
import { checkNull } from "../../measure/validation/edge-nulls.ts";
import { requireSignificant } from "../../options/edges.ts";
import { type Chosen, chosenProjections } from "../../options/projections.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { type Snapshot, snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import type { WrittenEdges } from "./edges.ts";
import { edgeWriterFor, exportEdges } from "./edges.ts";
import { allObserved, type Samples, samplesOf } from "./observed.ts";
import type { ProjectOptions } from "./options.ts";
import { PROJECT } from "./options.ts";
import type { PairProjection } from "./two-kinds.ts";
import { pairsOf } from "./two-kinds.ts";

export interface MeasuredProjections {
  projections: (ProjectionSpec & { observed: ObservedProjection })[];
  /** If projections onto two kinds were chosen: those, beside the paper's formula. */
  pairs?: PairProjection[];
  /** With `edges`. */
  written?: WrittenEdges;
}

/** The degree distributions of projections: exact, or of a sample where that is over the budget. */
export async function project(
  store: string,
  given: ProjectOptions,
  setup: Setup,
): Promise<MeasuredProjections> {
  const options = resolveOptions(PROJECT, given);
  const chosen = chosenProjections(options);
  checkEdgeOptions(options, chosen);
  const { edges: file, variant } = options;
  if (file === undefined) {
    return analyseStore(
      store,
      options,
      setup,
      async (stored) => ({
        graph: (await stored.variant(variant)).graph,
        samples: await samplesOf(stored, variant, options),
      }),
      ({ graph, samples }, run) => measure(snapshotOf(graph), chosen, samples, run),
    );
  }
  refuseToOverwrite(store, file);
  const [spec] = [...chosen.projections, ...chosen.pairs];
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => {
      const ends = [spec.onto]
        .flat()
        .map(async (kind) => ({ kind, vertices: await stored.vertices(kind, variant) }));
      return { ends: await Promise.all(ends), keyed: await stored.keyed(variant), spec };
    },
    async (source, run) => {
      const measured = await measure(snapshotOf(source.keyed.graph), chosen, {}, run);
      const { edges } = measured.pairs?.[0] ?? measured.projections[0].observed;
      return { ...measured, written: await exportEdges(source, file, edges, options, run) };
    },
  );
}

async function measure(
  snapshot: Snapshot,
  chosen: Chosen,
  samples: Samples,
  run: RunTask,
): Promise<MeasuredProjections> {
  const observed = allObserved(snapshot, chosen.projections, samples, run);
  const ontoOne = chosen.projections.map(async (spec, i) => ({
    ...spec,
    observed: await observed[i],
  }));
  const [projections, pairs] = await Promise.all([
    Promise.all(ontoOne),
    pairsOf(snapshot, chosen.pairs, run),
  ]);
  return pairs.length > 0 ? { projections, pairs } : { projections };
}

function checkEdgeOptions(options: ProjectOptions, { projections, pairs }: Chosen): void {
  const { edges, weight, minShared, minWeight, topK, maxEdges, significant, fdr } = options;
  if (edges === undefined) {
    const given = weight ?? minShared ?? minWeight ?? topK ?? maxEdges ?? fdr ?? options.null;
    if (given === undefined && !significant) return;
    throw new InputError("Weights and filters apply only to a file of edges. Add --edges FILE.");
  }
  edgeWriterFor(edges);
  if (projections.length + pairs.length > 1) {
    const bipartite = pairs.length > 0 ? " For the bipartite one, that is --via tagging." : "";
    throw new InputError(
      `--edges writes one projection. Choose it with both --onto and --via.${bipartite}`,
    );
  }
  requireSignificant(significant, options);
  if (significant && pairs.length > 0) {
    throw new InputError(
      "--significant tests pairs of one kind. Two corners of a tagging share the third by construction, so project onto one kind.",
    );
  }
  if (significant) checkNull(projections[0], options.null);
}
