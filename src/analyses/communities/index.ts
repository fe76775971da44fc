import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { COMMUNITIES } from "./options.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  command: {
    description:
      "Find the pairs that go together more than chance allows, and divide the strongest part of their network into communities. By default, tags via resource.",
    examples: [
      "communities tags.db",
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
