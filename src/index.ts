// The public API. Whatever is exported here has to keep working in every later release.
export type { Finding } from "./compare/findings.ts";
export type { Components, Projection, Variant } from "./compare/variant.ts";
export { HyperfolkError, InputError } from "./errors.ts";
export type { Counts } from "./hypergraph/hypergraph.ts";
export type { Kind } from "./hypergraph/kinds.ts";
export { components } from "./pipeline/stages/components.ts";
export { exportTaggings } from "./pipeline/stages/export.ts";
export { exportNeo4jImport } from "./pipeline/stages/export-import.ts";
export { type IngestOptions, type IngestSummary, ingest } from "./pipeline/stages/ingest.ts";
export { predict } from "./pipeline/stages/predict.ts";
export { project } from "./pipeline/stages/project.ts";
export { prune } from "./pipeline/stages/prune.ts";
export { type QueryOptions, type QueryResult, query } from "./pipeline/stages/query.ts";
export { type RunOptions, run } from "./pipeline/stages/run.ts";
export { stats } from "./pipeline/stages/stats.ts";
export { type SyncOptions, type SyncSummary, sync } from "./pipeline/stages/sync.ts";
export type { Progress } from "./progress.ts";
export { report } from "./queue/report.ts";
export type { Report } from "./report/report.ts";
export { cancelRun, listRuns, type Run, retryRun, runSchedule } from "./schedule/runs.ts";
export {
  addSchedule,
  listSchedules,
  removeSchedule,
  type Schedule,
  type ScheduleOptions,
} from "./schedule/schedules.ts";
export { serve, startWorker } from "./server/start.ts";
