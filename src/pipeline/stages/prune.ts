import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { PruneStep } from "../../prune/prune.ts";
import { type Pruning, pruningOf } from "../../prune/rules.ts";
import { writeSetting } from "../../store/settings.ts";
import { Store } from "../../store/store.ts";
import { pruneStored, readRaw } from "../folksonomy.ts";
import { checkOptions, type PruneOptions } from "../options.ts";

export interface PruneSummary extends Pruning {
  steps: PruneStep[];
  raw: Counts;
  pruned: Counts;
}

/** Sets the rule and seed of the store's pruned variant. The raw taggings are never changed. */
export async function prune(store: string, options: PruneOptions = {}): Promise<PruneSummary> {
  checkOptions(options);
  const pruning = pruningOf(options);
  return Store.use(store, options, (opened) => {
    const summary = opened.read((db) => {
      const raw = readRaw(db, options);
      const { steps, graph } = pruneStored(db, raw, pruning);
      return { ...pruning, steps, raw: raw.graph.counts, pruned: graph.counts };
    });
    opened.write((db) => writeSetting(db, "pruning", pruning));
    return summary;
  });
}
