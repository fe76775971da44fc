import { degreeHistograms, type Histogram } from "../../hypergraph/degrees.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import type { VariantOptions, ViewOptions } from "../../options/common.ts";
import { Store } from "../../store/store.ts";
import { checkOptions } from "../options.ts";
import { Stored } from "../stored.ts";

export interface Stats {
  counts: Counts;
  degrees: ByKind<Histogram>;
}

/** Counts and degree distributions. */
export async function stats(
  store: string,
  options: VariantOptions & ViewOptions = {},
): Promise<Stats> {
  checkOptions(options);
  const { graph } = await Store.use(store, options, (opened) =>
    opened.read(async (db) => (await Stored.read(db, options)).variant(options.variant)),
  );
  return { counts: graph.counts, degrees: degreeHistograms(graph) };
}
