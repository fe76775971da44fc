import type { Analysis } from "../analysis.ts";

/** The command and the section of `departures` show what it finds. */
export const analysis: Analysis = {
  tasks: () => import("./tasks.ts"),
  inReport: () => import("./in-report.ts"),
};
