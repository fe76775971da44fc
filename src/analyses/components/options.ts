import type { Kind } from "../../hypergraph/kinds.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { kindList } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";

export interface ComponentsOptions extends AnalysisOptions {
  /** Two or three kinds. Default: all three, and then each pair. */
  kinds?: Kind[];
}

export const COMPONENTS = {
  kinds: {
    check: kindList(2, 3),
    flag: "--kinds <kinds>",
    help: "two or three kinds, with commas (default: each set)",
  },
  ...ONE_VARIANT,
} satisfies OptionTable<ComponentsOptions>;
