import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { SYNONYMS } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "List pairs of tags that may mean the same, because they are spelled alike, or because different users use them alike. They are candidates to review, and related tags are among them. Nothing is merged until you load with --merge-tags.",
    examples: ["synonyms tags.db --top 200 --csv merges.csv", "synonyms tags.db --reason use"],
    options: SYNONYMS,
    load: async () =>
      runnable((await import("./run.ts")).synonyms, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
