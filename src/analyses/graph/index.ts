import type { Analysis } from "../analysis.ts";

/** It has no command or section. It is listed so that threads know the tasks of `sync` and `query`. */
export const analysis: Analysis = { tasks: () => import("../../query/graph/tasks.ts") };
