import {
  type ReportOptions,
  report as reportWith,
  type WrittenReport,
} from "../pipeline/stages/report.ts";
import { checkQueueOptions } from "./check-options.ts";
import type { CoordinatorOptions } from "./options.ts";

export interface QueuedReportOptions extends ReportOptions, CoordinatorOptions {
  /** Analyse on the queue's workers, and not on threads of this process. */
  queue?: boolean;
}

/** Analyses what is stored, raw and pruned, and writes the report with its figures. */
export async function report(
  store: string,
  options: QueuedReportOptions = {},
): Promise<WrittenReport> {
  checkQueueOptions(options);
  if (!options.queue) return reportWith(store, options);
  const { withQueueRunner } = await import("./queue-runner.ts");
  return withQueueRunner(options, (runner) => reportWith(store, options, { runner }));
}
