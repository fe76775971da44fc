import type { Analysis } from "../analysis.ts";
import { runnable } from "../analysis.ts";
import { PREDICT } from "./options.ts";

export const analysis: Analysis = {
  command: {
    description: "the paper's theory alone, from a store's degrees or from distributions",
    examples: [
      "predict tags.db --onto tag --via user --json",
      "predict --poisson resource=3,tag=10,user=6 --remove resource --rule tagging",
      "predict --poisson resource=3 --power-law tag=2.1:1000,user=1.8:200",
    ],
    options: PREDICT,
    subject: "degrees",
    load: async () =>
      runnable((await import("./run.ts")).predict, (await import("./terminal.ts")).describe),
  },
};
