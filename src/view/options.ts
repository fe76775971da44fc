// The options of the calls that describe a store, and that set its pruning.
import type { PruneOptions, VariantOptions, ViewOptions } from "../options/common.ts";
import { PRUNING, SEED, STORE, VARIANT, VIEW } from "../options/common.ts";
import type { OptionTable } from "../options/option.ts";

export interface StatsOptions extends VariantOptions, ViewOptions {}

export const STATS = { ...VARIANT, ...SEED, ...STORE, ...VIEW } satisfies OptionTable<StatsOptions>;

export const PRUNE = { ...PRUNING, ...STORE } satisfies OptionTable<PruneOptions>;
