import type { Attribution } from "../../compare/attribution.ts";
import { attributionOf, DEFAULT_SEEDS } from "../analyses/attribution.ts";
import { variantOf } from "../analysis.ts";
import { upTo } from "../checks.ts";
import { analyseStore, readKeys } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import type { Setup } from "../tasks/task.ts";
import { snapshotOf } from "../tasks/task.ts";

export interface AttributeOptions extends Omit<AnalysisOptions, "variant"> {
  /** How many seeds of pruning to try, from `seed` on. Default 3. */
  seeds?: number;
}

/** How each projection's gap between data and formula divides among its causes. */
export async function attribute(
  store: string,
  options: AttributeOptions = {},
  setup: Setup = {},
): Promise<Attribution> {
  checkOptions(options, { seeds: upTo(100) });
  return analyseStore(
    store,
    options,
    setup,
    (db, viewed, { seed }) => ({ keyed: readKeys(db, viewed), seed }),
    async ({ keyed, seed }, run) => {
      const raw = await variantOf(snapshotOf(keyed.graph), seed, run);
      return attributionOf(keyed, raw, seed, options.seeds ?? DEFAULT_SEEDS, run);
    },
  );
}
