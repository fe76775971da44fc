import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { ENSEMBLE } from "./options.ts";

export const analysis: Analysis = {
  command: {
    description: "p-values for the distances and the components, from exact shuffles",
    examples: [
      "ensemble tags.db",
      "ensemble tags.db --null habits",
      "ensemble tags.db --variant pruned --shuffles 199",
    ],
    options: ENSEMBLE,
    load: async () =>
      runnable((await import("./run.ts")).ensemble, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
};
