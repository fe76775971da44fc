import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { DEPARTURES } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "Name the vertices whose projected degree is furthest from what the null models degrees and habits give them, in standard deviations. Also name the accounts whose taggings are nearly the same, and the heaviest multiple taggers. By default, all nine projections.",
    examples: [
      "departures tags.db --csv vertices.csv",
      "departures tags.db --onto tag --via user --top 25",
    ],
    options: DEPARTURES,
    load: async () =>
      runnable((await import("./run.ts")).departures, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
