import { degreeHistograms, type Histogram } from "../../hypergraph/degrees.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import { Store } from "../../store/store.ts";
import { readVariant } from "../folksonomy.ts";
import { checkOptions, type VariantOptions, type ViewOptions } from "../options.ts";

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
  const { chosen } = await Store.use(store, options, (opened) =>
    opened.read((db) => readVariant(db, options)),
  );
  return { counts: chosen.counts, degrees: degreeHistograms(chosen) };
}
