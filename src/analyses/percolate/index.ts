import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { PERCOLATE } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description: "the largest cluster as vertices are removed, measured and predicted",
    examples: [
      "percolate tags.db --remove resource --rule tagging",
      "percolate tags.db --remove tag --order highest",
      "percolate tags.db --keep user=0.5,tag=0.8",
    ],
    options: PERCOLATE,
    load: async () =>
      runnable(
        (await import("./run.ts")).percolate,
        (await import("./terminal.ts")).describePercolation,
      ),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
