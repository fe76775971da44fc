import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { SIMULATE } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "Draw random folksonomies, and hold their projections and percolation against the paper's theory. The first example is the paper's figure.",
    examples: [
      "simulate --poisson resource=3,tag=10,user=6 --vertices resource=100000,tag=30000,user=50000 \\\n    --networks 100 --onto resource --via user,tag --out paper",
      "simulate tags.db --variant pruned --remove tag --order highest",
    ],
    options: SIMULATE,
    subject: "degrees",
    load: async () =>
      runnable((await import("./run.ts")).simulate, (await import("./terminal.ts")).describe),
  },
};
