import type { Analysis } from "../analysis.ts";

/** The ladder's rungs that need topics, and the verdict on what lies between users. */
export const analysis: Analysis = { inReport: () => import("./in-report.ts") };
