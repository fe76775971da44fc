import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { pickHashes } from "../hypergraph/keyed.ts";
import { type ProjectionSpec, projectionName } from "../hypergraph/kinds.ts";
import { chooseNull, fallbackSentence } from "../measure/edge-nulls.ts";
import { DEFAULT_RELATED_PROJECTIONS, type RelatedSettings } from "../measure/edge-settings.ts";
import { announce } from "../measure/edge-test-plan.ts";
import type { StrongestNeighbours } from "../measure/edges.ts";
import { discoveries } from "../measure/false-discovery.ts";
import { NeighbourFinder } from "../measure/neighbours.ts";
import { EdgeTester } from "../measure/validated.ts";
import { ValidatedFinder } from "../measure/validated-finder.ts";
import type { Listeners } from "../progress.ts";
import type { VariantName } from "../prune/rules.ts";
import type { GraphSource } from "./source.ts";

/** A default projection is left out above this many steps, or seconds of testing: it would take minutes. */
const AFFORDABLE_WORK = 1e10;
const AFFORDABLE_SECONDS = 120;

const PROGRESS_PER_SECOND = 5;

const REMEDIES = ["sync --related with other projections", "--variants pruned", "--no-significant"];

export interface RelatedSet extends ProjectionSpec {
  variant: VariantName;
}

export interface PlannedSet extends RelatedSet {
  estimate: number;
  finder: NeighbourFinder;
}

/** Vertices have their numbers in the raw hypergraph, and `figures` are Jaccard indices. */
export interface RelatedEdges extends RelatedSet, StrongestNeighbours {
  sources: Int32Array;
}

/** What one set of RELATED is found in. */
interface Input {
  graph: Hypergraph;
  spec: ProjectionSpec;
  hashes: Int32Array;
}

/** Gives the finder of a set. It is not called until every set has been sized, and none refused. */
type MakeFinder = () => NeighbourFinder;

/** The sets of RELATED edges that the settings ask for, each with an estimate of its size. */
export function planRelated(
  { raw, pruned, keyHashes }: Pick<GraphSource, "raw" | "pruned" | "keyHashes">,
  settings: RelatedSettings,
  listeners: Listeners,
): PlannedSet[] {
  const { fdr } = settings;
  const sets = settings.variants.flatMap((variant) =>
    (settings.projections ?? DEFAULT_RELATED_PROJECTIONS).flatMap((spec) => {
      const { onto, via } = spec;
      const graph = variant === "raw" ? raw : pruned.graph;
      const hashes =
        variant === "raw" ? keyHashes[onto] : pickHashes(keyHashes[onto], pruned.origin[onto]);
      const makeFinder =
        fdr === undefined
          ? planAll({ graph, spec, hashes }, settings)
          : planValidated({ graph, spec, hashes }, { ...settings, fdr }, listeners);
      if (makeFinder) return { onto, via: [...via], variant, makeFinder };
      listeners.onWarning?.(
        `The graph has no RELATED for ${projectionName(spec)} (${variant}), which would take long to find. To have them, add ${onto}:${via} to "sync --related".`,
      );
      return [];
    }),
  );
  return sets.map(({ makeFinder, ...set }) => {
    const finder = makeFinder();
    return { ...set, finder, estimate: finder.estimateKept() };
  });
}

/** Here and below, null stands for a default projection that is not affordable. */
function planAll({ graph, spec, hashes }: Input, settings: RelatedSettings): MakeFinder | null {
  const finder = new NeighbourFinder(graph, spec, settings, hashes);
  return settings.projections === null && finder.work > AFFORDABLE_WORK ? null : () => finder;
}

function planValidated(
  { graph, spec, hashes }: Input,
  settings: RelatedSettings & { fdr: number },
  listeners: Listeners,
): MakeFinder | null {
  const chosen = chooseNull(graph, spec, settings.null);
  const test = { ...spec, null: chosen.null, fdr: settings.fdr };
  const tester = new EdgeTester(graph, test);
  if (settings.projections === null && tester.plan.seconds > AFFORDABLE_SECONDS) return null;
  if (chosen.fallback) listeners.onWarning?.(fallbackSentence(spec, chosen.fallback));
  announce(tester.plan, test, REMEDIES, listeners);
  return () => {
    const stage = `Testing ${projectionName(spec)}`;
    const shards = Math.min(1000, Math.ceil(tester.plan.seconds * PROGRESS_PER_SECOND));
    const tallies = Array.from({ length: shards }, (_, shard) => {
      listeners.onProgress?.({ stage, done: shard, total: shards });
      return tester.tally({ shard, shards });
    });
    const validation = { ...discoveries(tallies, tester.pairs, test.fdr), ...chosen };
    return new ValidatedFinder(graph, spec, settings, hashes, validation);
  };
}
