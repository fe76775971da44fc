import type { IngestSummary } from "../load/ingest.ts";
import { INPUT, type ReadOptions } from "../load/read/options.ts";
import { ON_QUEUE, type OnQueueOptions } from "../options/analysis.ts";
import { PRUNING, type PruneOptions } from "../options/common.ts";
import { type OptionTable, without } from "../options/option.ts";
import { REPORT, type ReportOptions } from "./options.ts";

export interface RunOptions
  extends ReadOptions,
    PruneOptions,
    Omit<ReportOptions, keyof OnQueueOptions> {
  /** The folder to write. Default: NAME-report, after the first input, or rows-report. */
  out?: string;
  /** Called when the load is stored, before the analysis starts. */
  onLoaded?: (summary: IngestSummary) => void;
}

export const RUN = {
  out: { ...REPORT.out, help: "the folder to write (default: NAME-report, after the input)" },
  onLoaded: {},
  ...PRUNING,
  ...INPUT,
  ...without(REPORT, { ...ON_QUEUE, ...PRUNING, out: {} }),
} satisfies OptionTable<RunOptions>;
