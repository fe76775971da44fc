import { groupBy } from "../hypergraph/adjacency.ts";
import { type Hypergraph, sharedColumn } from "../hypergraph/hypergraph.ts";
import { pickHashes } from "../hypergraph/keyed.ts";
import { type Kind, type ProjectionSpec, projectionName } from "../hypergraph/kinds.ts";
import { sortedOrder } from "../hypergraph/sorted-order.ts";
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

/** Each task sorts the taggings again, so it takes this many steps for each of them, or this many edges. */
const STEPS_PER_TAGGING = 1000;
const EDGES_PER_TASK = 2e6;
const MOST_TASKS = 64;

const REMEDIES = ["sync --related with other projections", "--variants pruned", "--no-significant"];

export interface RelatedSet extends ProjectionSpec {
  variant: VariantName;
  /** If only validated pairs are kept: the test, and its result. */
  validation?: Validation;
}

/** What determines a set of RELATED, in a hypergraph that is `inOrderOfTies`. */
export interface RelatedSearch extends ProjectionSpec {
  filter: Pick<RelatedSettings, "weight" | "minShared" | "topK">;
  validation?: Validation;
}

export interface PlannedSet extends RelatedSet, RelatedSearch {
  /** The variant, `inOrderOfTies`. */
  graph: Hypergraph;
  /** For each of its vertices of the kind `onto`, the number in the raw hypergraph. */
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
      const { graph, order } =
        variant === "raw"
          ? inOrderOfTies(raw, onto, keyHashes[onto])
          : inOrderOfTies(pruned.graph, onto, pickHashes(keyHashes[onto], pruned.origin[onto]));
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

/**
 * Ties between neighbours go by key hash, but a task gets no keys. So the vertices of one kind are
 * numbered in that order. `order` has their former numbers.
 */
function inOrderOfTies(
  { columns, counts }: Hypergraph,
  onto: Kind,
  keyHashes: Int32Array,
): { graph: Hypergraph; order: Int32Array } {
  // The hashes are compared with their signs, and `sortedOrder` takes none.
  const half = (cell: number): Int32Array =>
    new Int32Array(counts[onto]).map((_, vertex) => keyHashes[2 * vertex + cell] ^ (1 << 31));
  const order = sortedOrder([half(1), half(0)]);
  const numbers = groupBy(order, order.length).items;
  const column = sharedColumn(counts.taggings);
  for (let i = 0, from = columns[onto]; i < from.length; i++) column[i] = numbers[from[i]];
  return { graph: { counts, columns: { ...columns, [onto]: column } }, order };
}

/** The hypergraph must be `inOrderOfTies`, so that the numbers of vertices can stand for their hashes. */
export function relatedFinder(graph: Hypergraph, search: RelatedSearch): NeighbourFinder {
  const hashes = new Int32Array(2 * graph.counts[search.onto]).map((_, cell) => cell >> 1);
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
  const tester = new EdgeTester(graph, test);
  if (settings.projections === null && tester.plan.seconds > AFFORDABLE_SECONDS) return null;
  if (chosen.fallback) listeners.onWarning?.(fallbackSentences(spec, chosen.fallback));
  announce(tester.plan, spec, REMEDIES, listeners);
  return async () => {
    const stage = `Testing ${projectionName(spec)}`;
    const validation = { ...(await testInParts(tester, test.fdr, stage, listeners)), ...chosen };
    return relatedFinder(graph, { ...spec, validation });
  };
}
