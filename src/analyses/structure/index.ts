import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { STRUCTURE } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "Measure loops, correlations of degrees, agreement and the distance between vertices. Each is held against random folksonomies of two sorts: one keeps only the degrees, and the other also each user's habits.",
    examples: ["structure tags.db", "structure tags.db --since 2010 --shuffles 19 --json"],
    options: STRUCTURE,
    load: async () =>
      runnable((await import("./run.ts")).structure, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
