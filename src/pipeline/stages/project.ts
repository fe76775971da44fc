import type { PairProjection } from "../../compare/pairs.ts";
import { InputError } from "../../errors.ts";
import type { Kind, ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { ObservedProjection } from "../../measure/projection.ts";
import { readKeyHashes } from "../../store/hypergraph.ts";
import { readVertices } from "../../store/names.ts";
import {
  allObserved,
  type Samples,
  type SamplingOptions,
  samplesFor,
} from "../analyses/observed.ts";
import { pairsOf } from "../analyses/pairs.ts";
import type { EdgeOptions, WrittenEdges } from "../edge-options.ts";
import { analyseStore, chooseKeyed } from "../folksonomy.ts";
import type { AnalysisOptions } from "../options.ts";
import { refuseToOverwrite } from "../output-file.ts";
import { type Chosen, chosenProjections, type ProjectionOptions } from "../projection-options.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Setup } from "../tasks/task.ts";
import { type Snapshot, snapshotOf } from "../tasks/task.ts";
import { edgeWriterFor, exportEdges } from "./export-edges.ts";

export interface MeasureOptions
  extends AnalysisOptions,
    ProjectionOptions,
    EdgeOptions,
    SamplingOptions {
  /** Also write the edges of the one projection chosen to this .csv or .graphml file. */
  edges?: string;
}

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
  options: MeasureOptions = {},
  setup: Setup = {},
): Promise<MeasuredProjections> {
  const chosen = chosenProjections(options);
  checkEdgeOptions(options, chosen);
  const file = options.edges;
  if (file === undefined) {
    return analyseStore(
      store,
      options,
      setup,
      (db, viewed, { seed }) => {
        const { graph, origin } =
          options.variant === "pruned" ? chooseKeyed(db, viewed, options) : viewed;
        const keyHashesOf = (kind: Kind): Int32Array => readKeyHashes(db, kind, origin[kind]);
        return { graph, samples: samplesFor(graph, keyHashesOf, seed, options) };
      },
      ({ graph, samples }, run) => measure(snapshotOf(graph), chosen, samples, run),
    );
  }
  refuseToOverwrite(store, file);
  const [spec] = [...chosen.projections, ...chosen.pairs];
  return analyseStore(
    store,
    options,
    setup,
    (db, viewed) => {
      const keyed = chooseKeyed(db, viewed, options);
      const ends = [spec.onto]
        .flat()
        .map((kind) => ({ kind, vertices: readVertices(db, kind, keyed.origin[kind]) }));
      return { keyed, spec, ends };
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

function checkEdgeOptions(options: MeasureOptions, { projections, pairs }: Chosen): void {
  const { edges, weight, minShared, minWeight, topK, maxEdges, significant, fdr } = options;
  if (edges === undefined) {
    if ((weight ?? minShared ?? minWeight ?? topK ?? maxEdges ?? fdr) === undefined && !significant)
      return;
    throw new InputError("Weights and filters apply only to a file of edges. Add --edges FILE.");
  }
  edgeWriterFor(edges);
  if (projections.length + pairs.length > 1) {
    const bipartite = pairs.length > 0 ? " For the bipartite one, that is --via tagging." : "";
    throw new InputError(
      `--edges writes one projection. Choose it with both --onto and --via.${bipartite}`,
    );
  }
  if (fdr !== undefined && !significant) {
    throw new InputError("--fdr applies only to validated edges. Add --significant.");
  }
  if (significant && pairs.length > 0) {
    throw new InputError(
      "--significant tests pairs of one kind. Two corners of a tagging share the third by construction, so project onto one kind.",
    );
  }
}
