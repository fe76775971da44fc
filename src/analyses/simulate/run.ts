import { writeFigures } from "../../display/html/write-figures.ts";
import { degreeHistograms, pooled } from "../../hypergraph/degrees.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import { REMOVAL_RULES } from "../../hypergraph/removal.ts";
import { ksDistance } from "../../judge/statistics/ks-distance.ts";
import { observedFrom } from "../../measure/projection/projection.ts";
import type { DegreeLaw } from "../../nulls/synthetic/laws.ts";
import { sizeModel } from "../../nulls/synthetic/model.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { type DegreeSource, exactLaws, lawsOf } from "../../options/distributions.ts";
import { chosenProjections } from "../../options/projections.ts";
import { removalOf } from "../../options/removal.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { DEFAULT_PRUNING } from "../../prune/rules.ts";
import { Store } from "../../store/store.ts";
import { withoutStore } from "../../tasks/storeless.ts";
import type { Setup } from "../../tasks/task.ts";
import { Stored } from "../../view/stored.ts";
import { comparePercolation } from "../percolate/curves.ts";
import type { Theory } from "../predict/theory.ts";
import { theoryOf } from "../predict/theory.ts";
import { comparePair } from "../project/two-kinds.ts";
import { gapFromTheory, type SimulatedNetwork, type Simulation } from "./networks.ts";
import type { SimulateOptions } from "./options.ts";
import { SIMULATE } from "./options.ts";
import { simulationTask } from "./tasks.ts";

export interface SimulationResult extends Simulation {
  /** With `out`: the SVG files. */
  figures?: string[];
}

/** Holds the paper's theory against an ensemble of random hypergraphs. */
export async function simulate(
  source: DegreeSource,
  given: SimulateOptions,
  setup: Setup,
): Promise<SimulationResult> {
  const options = resolveOptions(SIMULATE, given);
  const { remove = options.keep ? undefined : "resource", rule } = options;
  const removal = removalOf({ ...options, remove });
  const chosen = chosenProjections(options);
  const removals = removal
    ? (rule ? [rule] : REMOVAL_RULES).map((each) => ({ ...removal, rule: each }))
    : [];
  const { laws, seed } = await lawsAndSeed(source, options);
  const model = sizeModel(laws, options);

  const [theory, networks] = await withoutStore(setup, options, (snapshot, run) => {
    const drawn = Array.from({ length: options.networks }, (_, network) =>
      run(snapshot, simulationTask, { model, ...chosen, removals, seed, network }),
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
  const { simulationFigures } = await import("./figure.ts");
  return { ...simulation, figures: await writeFigures(simulationFigures(simulation), options.out) };
}

async function lawsAndSeed(
  source: DegreeSource,
  options: AnalysisOptions,
): Promise<{ laws: ByKind<DegreeLaw>; seed: number }> {
  if (typeof source !== "string") {
    return { laws: lawsOf(source, options), seed: options.seed ?? DEFAULT_PRUNING.seed };
  }
  return Store.use(source, options, (store) =>
    store.read(async (db) => {
      const stored = await Stored.read(db, options);
      const { graph } = await stored.variant(options.variant);
      return { laws: exactLaws(degreeHistograms(graph)), seed: stored.pruning.seed };
    }),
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
        observedFrom(pooled(networks.map(({ projections }) => projections[index]))),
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
