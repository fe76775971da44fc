import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { COMMUNITIES } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "Divide the tags and resources into topics, test those on users whom the division has not seen, and find the pairs of tags that go together more than chance allows. With --onto and --via, two other kinds are divided into communities.",
    examples: [
      "communities tags.db --csv communities.csv",
      "communities tags.db --null degrees",
      "communities tags.db --onto resource --via tag --size 200",
    ],
    options: COMMUNITIES,
    load: async () =>
      runnable((await import("./run.ts")).communities, (await import("./terminal.ts")).describe),
  },
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
