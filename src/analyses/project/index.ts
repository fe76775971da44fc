import { InputError } from "../../base/errors.ts";
import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { PROJECT } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    examples: [
      "project tags.db --onto resource --via user,tag",
      "project tags.db --all --json",
      "project tags.db --onto tag --via resource --edges tags.graphml --top-k 10",
      "project tags.db --onto tag --via resource --edges validated.csv --significant",
      "project tags.db --onto resource,tag --via tagging --edges bipartite.csv",
    ],
    options: PROJECT,
    checkFlags({ all, pairs, onto, via }) {
      if (all || pairs || onto || via) return;
      throw new InputError("Choose a projection, as in --onto resource --via user,tag, or --all.");
    },
    load: async () =>
      runnable((await import("./run.ts")).project, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
