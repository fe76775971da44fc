import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { pickHashes } from "../hypergraph/keyed.ts";
import { type ProjectionSpec, projectionName } from "../hypergraph/kinds.ts";
import { chooseNull } from "../measure/edge-nulls.ts";
import { DEFAULT_RELATED_PROJECTIONS, type RelatedSettings } from "../measure/edge-settings.ts";
import { announce } from "../measure/edge-test-plan.ts";
import type { StrongestNeighbours } from "../measure/edges.ts";
import { NeighbourFinder } from "../measure/neighbours.ts";
import { EdgeTester, type Validation } from "../measure/validated.ts";
import { ValidatedFinder } from "../measure/validated-finder.ts";
import { fallbackSentences } from "../measure/validation-words.ts";
import type { Listeners } from "../progress.ts";
import type { VariantName } from "../prune/rules.ts";
import type { GraphSource } from "./source.ts";
import { testInParts } from "./test-in-parts.ts";

/** A default projection is left out above this many steps, or seconds of testing: it would take minutes. */
const AFFORDABLE_WORK = 1e10;
const AFFORDABLE_SECONDS = 120;

const REMEDIES = ["sync --related with other projections", "--variants pruned", "--no-significant"];

export interface RelatedSet extends ProjectionSpec {
  variant: VariantName;
  /** If only validated pairs are kept: the test, and its result. */
  validation?: Validation;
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

/** Gives the finder of a set. It is called once every set has been sized, so all warnings come first. */
type MakeFinder = () => Promise<NeighbourFinder>;

/** The sets of RELATED edges that the settings ask for, each with an estimate of its size. */
export async function planRelated(
  { raw, pruned, keyHashes }: Pick<GraphSource, "raw" | "pruned" | "keyHashes">,
  settings: RelatedSettings,
  listeners: Listeners,
): Promise<PlannedSet[]> {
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
  const planned: PlannedSet[] = [];
  for (const { makeFinder, ...set } of sets) {
    const finder = await makeFinder();
    const tested = finder instanceof ValidatedFinder && { validation: finder.validation };
    planned.push({ ...set, ...tested, finder, estimate: await finder.estimateKept(listeners) });
  }
  return planned;
}

/** Here and below, null stands for a default projection that is not affordable. */
function planAll({ graph, spec, hashes }: Input, settings: RelatedSettings): MakeFinder | null {
  const finder = new NeighbourFinder(graph, spec, settings, hashes);
  return settings.projections === null && finder.work > AFFORDABLE_WORK ? null : async () => finder;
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
  if (chosen.fallback) listeners.onWarning?.(fallbackSentences(spec, chosen.fallback));
  announce(tester.plan, spec, REMEDIES, listeners);
  return async () => {
    const stage = `Testing ${projectionName(spec)}`;
    const validation = { ...(await testInParts(tester, test.fdr, stage, listeners)), ...chosen };
    return new ValidatedFinder(graph, spec, settings, hashes, validation);
  };
}
