import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { TIMELINE } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    examples: ["timeline tags.db", "timeline tags.db --by month --since 2010"],
    options: TIMELINE,
    load: async () =>
      runnable((await import("./run.ts")).timeline, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
