import { VARIANTS } from "../../prune/rules.ts";
import type { ReportCore, ReportPart } from "../analysis.ts";
import { againstShuffles, readEnsembleBasis } from "./run.ts";

export const part: ReportPart<ReportCore["ensembles"]> = {
  field: "ensembles",
  async prepare(stored, { shuffles }) {
    if (shuffles === 0) return async () => ({ value: null });
    const basis = await readEnsembleBasis(stored);
    return async ({ run, variants }) => {
      const [raw, pruned] = await Promise.all(
        VARIANTS.map(async (variant) =>
          againstShuffles(basis, await variants[variant], { variant, shuffles }, run),
        ),
      );
      return { value: { raw, pruned } };
    };
  },
};
