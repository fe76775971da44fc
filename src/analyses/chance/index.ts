import type { Analysis } from "../analysis.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  section: () => import("./section.ts"),
};
