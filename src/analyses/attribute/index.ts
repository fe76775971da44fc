import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { ATTRIBUTE } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    examples: ["attribute tags.db", "attribute tags.db --seeds 10 --json"],
    options: ATTRIBUTE,
    load: async () =>
      runnable((await import("./run.ts")).attribute, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
