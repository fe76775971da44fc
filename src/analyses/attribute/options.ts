import type { BothVariantsOptions } from "../../options/analysis.ts";
import { BOTH_VARIANTS } from "../../options/analysis.ts";
import { upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";

export interface AttributeOptions extends BothVariantsOptions {
  /** How many seeds of pruning to try, from `seed` on. Default 3. */
  seeds?: number;
}

export const ATTRIBUTE = {
  seeds: {
    check: upTo(100),
    default: 3,
    flag: "--seeds <n>",
    help: "how many seeds of pruning to try",
  },
  ...BOTH_VARIANTS,
} satisfies OptionTable<AttributeOptions>;
