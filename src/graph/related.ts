import { pickHashes } from "../hypergraph/keyed.ts";
import { type ProjectionSpec, projectionName } from "../hypergraph/kinds.ts";
import { DEFAULT_RELATED_PROJECTIONS, type RelatedSettings } from "../measure/edge-settings.ts";
import type { StrongestNeighbours } from "../measure/edges.ts";
import { NeighbourFinder } from "../measure/neighbours.ts";
import { EdgeTester, ValidatedFinder } from "../measure/validated.ts";
import type { Listeners } from "../progress.ts";
import type { VariantName } from "../prune/rules.ts";
import type { GraphSource } from "./source.ts";

/** A default projection is left out above this many steps, which would take minutes. */
const AFFORDABLE_WORK = 1e10;
/** A step that also tests an edge counts as this many. */
const TESTING_COST = 10;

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

/** The sets of RELATED edges that the settings ask for, each with an estimate of its size. */
export function planRelated(
  { raw, pruned, keyHashes }: Pick<GraphSource, "raw" | "pruned" | "keyHashes">,
  settings: RelatedSettings,
  { onWarning }: Listeners,
): PlannedSet[] {
  return settings.variants.flatMap((variant) =>
    (settings.projections ?? DEFAULT_RELATED_PROJECTIONS).flatMap((spec) => {
      const { onto, via } = spec;
      const graph = variant === "raw" ? raw : pruned.graph;
      const hashes =
        variant === "raw" ? keyHashes[onto] : pickHashes(keyHashes[onto], pruned.origin[onto]);
      const all = new NeighbourFinder(graph, spec, settings, hashes);
      const { fdr, projections } = settings;
      if (projections !== null || all.work * (fdr ? TESTING_COST : 1) <= AFFORDABLE_WORK) {
        const validation = fdr && new EdgeTester(graph, spec).validate(fdr);
        const finder = validation
          ? new ValidatedFinder(graph, spec, settings, hashes, validation)
          : all;
        return { onto, via: [...via], variant, finder, estimate: finder.estimateKept() };
      }
      onWarning?.(
        `The graph has no RELATED for ${projectionName(spec)} (${variant}), which would take long to find. To have them, add ${onto}:${via} to "sync --related".`,
      );
      return [];
    }),
  );
}
