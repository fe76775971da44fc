import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { COMMUNITIES } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "Find the pairs that go together more than chance allows, divide their network into communities, and place the other tags, resources and users in those. By default the pairs are tags via resource, and the communities are topics.",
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
