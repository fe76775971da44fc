import { degreeHistograms, type Histogram } from "../hypergraph/degrees.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import type { ByKind } from "../hypergraph/kinds.ts";
import { resolveOptions } from "../options/resolve.ts";
import { Store } from "../store/store.ts";
import type { StatsOptions } from "./options.ts";
import { STATS } from "./options.ts";
import { Stored } from "./stored.ts";

export interface Stats {
  counts: Counts;
  degrees: ByKind<Histogram>;
}

/** Counts and degree distributions. */
export async function stats(store: string, options: StatsOptions = {}): Promise<Stats> {
  resolveOptions(STATS, options);
  const { graph } = await Store.use(store, options, (opened) =>
    opened.read(async (db) => (await Stored.read(db, options)).variant(options.variant)),
  );
  return { counts: graph.counts, degrees: degreeHistograms(graph) };
}
