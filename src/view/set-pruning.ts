import type { Counts } from "../hypergraph/hypergraph.ts";
import type { PruneOptions } from "../options/common.ts";
import { resolveOptions } from "../options/resolve.ts";
import { type PruneStep, pruneMultipleTagging } from "../prune/prune.ts";
import { type Pruning, pruningOf } from "../prune/rules.ts";
import { writeSetting } from "../store/settings.ts";
import { Store } from "../store/store.ts";
import { PRUNE } from "./options.ts";
import { Stored } from "./stored.ts";

export interface PruneSummary extends Pruning {
  steps: PruneStep[];
  raw: Counts;
  pruned: Counts;
}

/** Sets the rule and seed of the store's pruned variant. The raw taggings are never changed. */
export async function prune(store: string, options: PruneOptions = {}): Promise<PruneSummary> {
  resolveOptions(PRUNE, options);
  const pruning = pruningOf(options);
  return Store.use(store, options, async (opened) => {
    const summary = await opened.read(async (db) => {
      const raw = await (await Stored.readAll(db, options)).keyed();
      const { steps, graph } = pruneMultipleTagging(raw.graph, raw.keyHashes, pruning);
      return { ...pruning, steps, raw: raw.graph.counts, pruned: graph.counts };
    });
    await opened.write((db) => writeSetting(db, "pruning", pruning));
    return summary;
  });
}
