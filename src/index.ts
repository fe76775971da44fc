// The public API. Whatever is exported here has to keep working in every later release.

export type { Attribution } from "./compare/attribution.ts";
export type { Communities } from "./compare/communities.ts";
export type { Ensemble } from "./compare/ensemble.ts";
export type { Finding } from "./compare/findings.ts";
export type { Percolation } from "./compare/percolation.ts";
export type { Timeline } from "./compare/timeline.ts";
export type { Components, Projection, Variant } from "./compare/variant.ts";
export { HyperfolkError, InputError } from "./errors.ts";
export type { Counts } from "./hypergraph/hypergraph.ts";
export type { Kind } from "./hypergraph/kinds.ts";
export type { Distributions } from "./pipeline/distributions.ts";
export { exportTaggings } from "./pipeline/stages/export.ts";
export { exportNeo4jImport } from "./pipeline/stages/export-import.ts";
export { generate } from "./pipeline/stages/generate.ts";
export { type IngestOptions, type IngestSummary, ingest } from "./pipeline/stages/ingest.ts";
export { type Inspection, inspect } from "./pipeline/stages/inspect.ts";
export { prune } from "./pipeline/stages/prune.ts";
export { type QueryOptions, type QueryResult, query } from "./pipeline/stages/query.ts";
export { type RunOptions, run } from "./pipeline/stages/run.ts";
export { setAside } from "./pipeline/stages/set-aside.ts";
export { stats } from "./pipeline/stages/stats.ts";
export { type SyncOptions, type SyncSummary, sync } from "./pipeline/stages/sync.ts";
export type { Progress } from "./progress.ts";
export {
  attribute,
  communities,
  compare,
  components,
  departures,
  ensemble,
  percolate,
  predict,
  project,
  report,
  simulate,
  timeline,
} from "./queue/analyses.ts";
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
export { hyperedgeProbability, pairProbability } from "./theory/probabilities.ts";
