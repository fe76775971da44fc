import { ksDistance } from "../../compare/distance.ts";
import { comparePair } from "../../compare/pairs.ts";
import { comparePercolation } from "../../compare/percolation.ts";
import { gapFromTheory, type SimulatedNetwork, type Simulation } from "../../compare/simulation.ts";
import type { Theory } from "../../compare/theory.ts";
import { degreeHistograms, pooled } from "../../hypergraph/degrees.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import { REMOVAL_RULES } from "../../hypergraph/removal.ts";
import { joinShards } from "../../measure/projection.ts";
import { DEFAULT_PRUNING } from "../../prune/rules.ts";
import type { DegreeLaw } from "../../random/laws.ts";
import { type Size, sizeModel } from "../../random/model.ts";
import { Store } from "../../store/store.ts";
import { theoryOf } from "../analyses/theory.ts";
import { upTo } from "../checks.ts";
import { type DegreeSource, exactLaws, lawsOf, SIZE_CHECKS } from "../distributions.ts";
import { pruningFor, readVariant } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import { chosenProjections, type ProjectionOptions } from "../projection-options.ts";
import { type RemovalOptions, splitRemoval } from "../removal-options.ts";
import { withoutStore } from "../tasks/storeless.ts";
import type { Setup } from "../tasks/task.ts";

/** Unless told otherwise, resources are removed, by each rule in turn. */
export interface SimulateOptions extends AnalysisOptions, ProjectionOptions, RemovalOptions, Size {
  /** Default 10. */
  networks?: number;
  /** A folder for the figures, as SVG and CSV. */
  out?: string;
}

export interface SimulationResult extends Simulation {
  /** With `out`: the SVG files. */
  figures?: string[];
}

/** Holds the paper's theory against an ensemble of random hypergraphs. */
export async function simulate(
  source: DegreeSource,
  simulateOptions: SimulateOptions = {},
  setup: Setup = {},
): Promise<SimulationResult> {
  const { remove = simulateOptions.keep ? undefined : "resource", rule } = simulateOptions;
  const [removal, options] = splitRemoval({ ...simulateOptions, remove });
  checkOptions(options, { ...SIZE_CHECKS, networks: upTo(100_000) });
  const chosen = chosenProjections(options);
  const removals = removal
    ? (rule ? [rule] : REMOVAL_RULES).map((each) => ({ ...removal, rule: each }))
    : [];
  const { laws, seed } = await lawsAndSeed(source, options);
  const model = sizeModel(laws, options);

  const [theory, networks] = await withoutStore(setup, options, (snapshot, run) => {
    const drawn = Array.from({ length: options.networks ?? 10 }, (_, network) =>
      run(snapshot, { type: "simulateNetwork", model, ...chosen, removals, seed, network }),
    );
    return Promise.all([theoryOf(snapshot, laws, chosen, removals, run), Promise.all(drawn)]);
  });
  const simulation = {
    counts: model.counts,
    networks: networks.length,
    seed,
    ...compare(theory, networks),
  };
  if (options.out === undefined) return simulation;
  const { writeSimulation } = await import("../../report/write.ts");
  return { ...simulation, figures: await writeSimulation(simulation, options.out) };
}

async function lawsAndSeed(
  source: DegreeSource,
  options: AnalysisOptions,
): Promise<{ laws: ByKind<DegreeLaw>; seed: number }> {
  if (typeof source !== "string") {
    return { laws: lawsOf(source, options), seed: options.seed ?? DEFAULT_PRUNING.seed };
  }
  return Store.use(source, options, (store) =>
    store.read((db) => ({
      laws: exactLaws(degreeHistograms(readVariant(db, options).chosen)),
      seed: pruningFor(db, options).seed,
    })),
  );
}

function compare(
  theory: Theory,
  networks: SimulatedNetwork[],
): Pick<Simulation, "projections" | "pairs" | "percolation"> {
  const perNetwork = <T extends { edges: number }>(all: T): T => ({
    ...all,
    edges: all.edges / networks.length,
  });
  return {
    projections: theory.projections.map(({ theory: predicted, ...spec }, index) => {
      const observed = perNetwork(
        joinShards(networks.map(({ projections }) => projections[index])),
      );
      const ks = { observedTheory: ksDistance(observed.histogram, predicted) };
      return { ...spec, observed, theory: predicted, ks };
    }),
    pairs: theory.pairs.map(({ sides, ...pair }, index) => {
      const histograms = sides.map((_, side) =>
        pooled(networks.map(({ pairs }) => pairs[index][side])),
      );
      return perNetwork(
        comparePair(
          pair,
          histograms,
          sides.map((side) => side.theory),
        ),
      );
    }),
    percolation: theory.percolation.map((predicted, index) => {
      const runs = networks.map(({ curves }) => ({ runs: 1, curve: curves[index] }));
      const percolation = comparePercolation(predicted, runs);
      return { ...percolation, gap: gapFromTheory(percolation) };
    }),
  };
}
