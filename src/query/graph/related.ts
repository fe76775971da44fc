import type { Listeners } from "../../base/progress.ts";
import { warnIfLong } from "../../display/words/long-test.ts";
import { fallbackSentences } from "../../display/words/validation.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { pickHashes } from "../../hypergraph/keyed.ts";
import { type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import type { StrongestNeighbours } from "../../measure/edges/edges.ts";
import { NeighbourFinder } from "../../measure/edges/neighbours.ts";
import { DEFAULT_RELATED_PROJECTIONS, type RelatedSettings } from "../../measure/edges/settings.ts";
import { chooseNull } from "../../measure/validation/edge-nulls.ts";
import { EdgeTester, type Validation } from "../../measure/validation/validated.ts";
import { ValidatedFinder } from "../../measure/validation/validated-finder.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { GraphSource } from "./source.ts";
import { testInParts } from "./test-in-parts.ts";
import { orderOfRows, orderOfTies, renumbered } from "./tie-order.ts";

/** A default projection is left out above this many steps, or seconds of testing: it would take minutes. */
const AFFORDABLE_WORK = 1e10;
const AFFORDABLE_SECONDS = 120;

/** Each task sorts the taggings again, so it takes this many steps for each of them, or this many edges. */
const STEPS_PER_TAGGING = 500;
const EDGES_PER_TASK = 2e6;
const MOST_TASKS = 64;

const REMEDIES = ["sync --related with other projections", "--variants pruned", "--no-significant"];

export interface RelatedSet extends ProjectionSpec {
  variant: VariantName;
  /** If only validated pairs are kept: the test, and its result. */
  validation?: Validation;
}

/** What determines a set of RELATED, with a hypergraph. */
export interface RelatedSearch extends ProjectionSpec {
  filter: Pick<RelatedSettings, "weight" | "minShared" | "topK">;
  validation?: Validation;
}

export interface PlannedSet extends RelatedSet, RelatedSearch {
  /** The variant, with its vertices of the kind `onto` numbered by `orderOfTies`. */
  graph: Hypergraph;
  /** For each vertex as `relatedFinder` numbers it, the number in the raw hypergraph. */
  rawNumbers: Int32Array;
  /** The number of edges, roughly. */
  estimate: number;
  /** The number of tasks that the search is worth. */
  shards: number;
}

/** Vertices have their numbers in the raw hypergraph, and `figures` are Jaccard indices. */
export interface RelatedEdges extends RelatedSet, StrongestNeighbours {
  sources: Int32Array;
}

/** Gives the finder of a set. It is called once every set has been sized, so all warnings come first. */
type MakeFinder = () => Promise<NeighbourFinder>;

/** The sets of RELATED edges that the settings ask for, each with an estimate of its size. */
export async function planRelated(
  { raw, pruned, keyHashes }: Pick<GraphSource, "raw" | "pruned" | "keyHashes">,
  settings: RelatedSettings,
  listeners: Listeners,
): Promise<PlannedSet[]> {
  const { fdr, weight, minShared, topK } = settings;
  const sets = settings.variants.flatMap((variant) =>
    (settings.projections ?? DEFAULT_RELATED_PROJECTIONS).flatMap((spec) => {
      const { onto, via } = spec;
      const own = variant === "raw" ? raw : pruned.graph;
      const hashes =
        variant === "raw" ? keyHashes[onto] : pickHashes(keyHashes[onto], pruned.origin[onto]);
      const graph = renumbered(own, onto, orderOfTies(hashes));
      const order = orderOfRows(own, onto);
      const rawNumbers = variant === "raw" ? order : order.map((at) => pruned.origin[onto][at]);
      const search = { onto, via: [...via], filter: { weight, minShared, topK } };
      const makeFinder =
        fdr === undefined
          ? planAll(graph, search, settings)
          : planValidated(graph, search, { ...settings, fdr }, listeners);
      if (makeFinder) return { ...search, variant, graph, rawNumbers, makeFinder };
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
    const estimate = await finder.estimateKept(listeners);
    const shards = Math.max(
      Math.floor(finder.work / (STEPS_PER_TAGGING * set.graph.counts.taggings)),
      Math.ceil(estimate / EDGES_PER_TASK),
      1,
    );
    planned.push({ ...set, ...tested, estimate, shards: Math.min(shards, MOST_TASKS) });
  }
  return planned;
}

/** It takes the vertices numbered by `orderOfTies`, and the finder has them by `orderOfRows`. */
export function relatedFinder(given: Hypergraph, search: RelatedSearch): NeighbourFinder {
  const order = orderOfRows(given, search.onto);
  const graph = renumbered(given, search.onto, order);
  const hashes = new Int32Array(2 * order.length).map((_, cell) => order[cell >> 1]);
  return search.validation
    ? new ValidatedFinder(graph, search, search.filter, hashes, search.validation)
    : new NeighbourFinder(graph, search, search.filter, hashes);
}

/** Here and below, null stands for a default projection that is not affordable. */
function planAll(
  graph: Hypergraph,
  search: RelatedSearch,
  settings: RelatedSettings,
): MakeFinder | null {
  const finder = relatedFinder(graph, search);
  return settings.projections === null && finder.work > AFFORDABLE_WORK ? null : async () => finder;
}

function planValidated(
  graph: Hypergraph,
  spec: RelatedSearch,
  settings: RelatedSettings & { fdr: number },
  listeners: Listeners,
): MakeFinder | null {
  const chosen = chooseNull(graph, spec, settings.null);
  const test = { ...spec, null: chosen.null, fdr: settings.fdr };
  const tester = new EdgeTester(renumbered(graph, spec.onto, orderOfRows(graph, spec.onto)), test);
  if (settings.projections === null && tester.plan.seconds > AFFORDABLE_SECONDS) return null;
  if (chosen.fallback) listeners.onWarning?.(fallbackSentences(spec, chosen.fallback));
  warnIfLong(tester.plan, spec, REMEDIES, listeners);
  return async () => {
    const stage = `Testing ${projectionName(spec)}`;
    const validation = { ...(await testInParts(tester, test.fdr, stage, listeners)), ...chosen };
    return relatedFinder(graph, { ...spec, validation });
  };
}
