// The public API. Whatever is exported here has to keep working in every later release.

export type { Attribution } from "./analyses/attribute/parts.ts";
export type { Communities } from "./analyses/communities/louvain.ts";
export type { Percolation } from "./analyses/percolate/curves.ts";
export type { StructureOptions } from "./analyses/structure/options.ts";
export type { Structure } from "./analyses/structure/result.ts";
export type { SynonymsOptions } from "./analyses/synonyms/options.ts";
export type { SynonymPair, Synonyms } from "./analyses/synonyms/result.ts";
export type { Timeline } from "./analyses/timeline/periods.ts";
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
  structure,
  synonyms,
  timeline,
} from "./api/analyses.ts";
export { HyperfolkError, InputError } from "./errors.ts";
export type { Counts } from "./hypergraph/hypergraph.ts";
export type { Kind } from "./hypergraph/kinds.ts";
export type { Ensemble } from "./inference/monte-carlo.ts";
export type { Components, Projection, Variant } from "./inference/variant.ts";
export type { Distributions } from "./pipeline/distributions.ts";
export { exportTaggings } from "./pipeline/stages/export.ts";
export { exportNeo4jImport } from "./pipeline/stages/export-import.ts";
export { generate } from "./pipeline/stages/generate.ts";
export { type IngestOptions, type IngestSummary, ingest } from "./pipeline/stages/ingest.ts";
export { type Inspection, inspect } from "./pipeline/stages/inspect.ts";
export { prune } from "./pipeline/stages/prune.ts";
export { type QueryOptions, type QueryResult, query } from "./pipeline/stages/query.ts";
export { setAside } from "./pipeline/stages/set-aside.ts";
export { stats } from "./pipeline/stages/stats.ts";
export { type SyncOptions, type SyncSummary, sync } from "./pipeline/stages/sync.ts";
export type { Progress } from "./progress.ts";
export type { Finding } from "./report/findings.ts";
export type { Report } from "./report/report.ts";
export { type RunOptions, run } from "./report/run.ts";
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
