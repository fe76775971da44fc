import type { Analysis } from "../analysis.ts";

export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  inReport: () => import("./in-report.ts"),
  section: () => import("./section.ts"),
};
