import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { COMPONENTS } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    examples: ["components tags.db", "components tags.db --kinds resource,tag"],
    options: COMPONENTS,
    load: async () =>
      runnable((await import("./run.ts")).components, (await import("./terminal.ts")).describe),
  },
  section: () => import("./section.ts"),
};
