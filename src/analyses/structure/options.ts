import type { BothVariantsOptions } from "../../options/analysis.ts";
import { BOTH_VARIANTS } from "../../options/analysis.ts";
import { upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";

export interface StructureOptions extends BothVariantsOptions {
  /** Draws of each null model. Default 99, and fewer above 200,000 taggings. */
  shuffles?: number;
}

export const STRUCTURE = {
  shuffles: {
    check: upTo(100_000),
    flag: "--shuffles <n>",
    help: "draws of each null model (default: 99, and fewer on large data)",
  },
  ...BOTH_VARIANTS,
} satisfies OptionTable<StructureOptions>;
