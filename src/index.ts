// The public API. Whatever is exported here has to keep working in every later release.

export type { AttributeOptions } from "./analyses/attribute/options.ts";
export type { AttributedProjection, Attribution } from "./analyses/attribute/parts.ts";
export type { CommunitiesOptions } from "./analyses/communities/options.ts";
export type { Communities } from "./analyses/communities/result.ts";
export type { ComponentsOptions } from "./analyses/components/options.ts";
export type { ComponentsSummary } from "./analyses/components/run.ts";
export type { DeparturesOptions } from "./analyses/departures/options.ts";
export type { DeparturesSummary } from "./analyses/departures/run.ts";
export type { Departures } from "./analyses/departures/standings.ts";
export type { EnsembleOptions } from "./analyses/ensemble/options.ts";
export type { Percolation } from "./analyses/percolate/curves.ts";
export type { PercolateOptions } from "./analyses/percolate/options.ts";
export type { PredictOptions } from "./analyses/predict/options.ts";
export type { Prediction } from "./analyses/predict/run.ts";
export type { ProjectOptions } from "./analyses/project/options.ts";
export type { MeasuredProjections } from "./analyses/project/run.ts";
export type { PairProjection } from "./analyses/project/two-kinds.ts";
export type { SimulateOptions } from "./analyses/simulate/options.ts";
export type { SimulationResult } from "./analyses/simulate/run.ts";
export type { StructureOptions } from "./analyses/structure/options.ts";
export type { Structure } from "./analyses/structure/result.ts";
export type { SynonymsOptions } from "./analyses/synonyms/options.ts";
export type { SynonymPair, Synonyms } from "./analyses/synonyms/result.ts";
export type { Thinned } from "./analyses/thinning/in-report.ts";
export type { TimelineOptions } from "./analyses/timeline/options.ts";
export type { Period, Timeline } from "./analyses/timeline/periods.ts";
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
export { exportNeo4jImport, query, sync } from "./api/graph.ts";
export {
  addSchedule,
  cancelRun,
  listRuns,
  listSchedules,
  removeSchedule,
  retryRun,
  runSchedule,
} from "./api/schedules.ts";
export { serve, startWorker } from "./api/services.ts";
export {
  exportTaggings,
  generate,
  ingest,
  inspect,
  prune,
  run,
  setAside,
  stats,
} from "./api/store.ts";
export type { ListedRow, RowCounts, Source } from "./batch/source.ts";
export { HyperfolkError, InputError } from "./errors.ts";
export type { ExportFormat } from "./export/formats.ts";
export type { Neo4jSettings } from "./graph/neo4j/settings.ts";
export type { Value } from "./graph/values.ts";
export type { Histogram, NamedVertex } from "./hypergraph/degrees.ts";
export type { Counts } from "./hypergraph/hypergraph.ts";
export type { ByKind, Kind, ProjectionSpec } from "./hypergraph/kinds.ts";
export type { View } from "./hypergraph/view.ts";
export type { Headline } from "./inference/headline.ts";
export type { Habits } from "./inference/ladder.ts";
export type { Ensemble, MonteCarlo } from "./inference/monte-carlo.ts";
export type { Components, Projection, Variant } from "./inference/variant.ts";
export type { Verdict } from "./inference/verdict.ts";
export type { Inputs } from "./ingest/memory/feed.ts";
export type { Row } from "./ingest/memory/row.ts";
export type { ReadOptions, TimeFormat } from "./ingest/options.ts";
export type { IgnoredFile } from "./ingest/read-inputs.ts";
export type { Weight } from "./measure/edge-settings.ts";
export type { ObservedProjection } from "./measure/projection.ts";
export type { Validation } from "./measure/validated.ts";
export type { PruneOptions, StoreOptions, ViewOptions } from "./options/common.ts";
export type { GenerateOptions } from "./options/generate.ts";
export type { DegreeSource, Distributions } from "./pipeline/distributions.ts";
export type { QueryOptions } from "./pipeline/graph-options.ts";
export type { MergeSummary } from "./pipeline/merges.ts";
export type { Neo4jImport } from "./pipeline/stages/export-import.ts";
export type { Generated } from "./pipeline/stages/generate.ts";
export type { IngestSummary } from "./pipeline/stages/ingest.ts";
export type { Inspection, NamedTagging } from "./pipeline/stages/inspect.ts";
export type { PruneSummary } from "./pipeline/stages/prune.ts";
export type { QueryResult } from "./pipeline/stages/query.ts";
export type { SetAside } from "./pipeline/stages/set-aside.ts";
export type { Stats } from "./pipeline/stages/stats.ts";
export type { GraphSize, SyncOptions, SyncSummary } from "./pipeline/stages/sync.ts";
export type {
  ExportOptions,
  IngestOptions,
  InspectOptions,
  StatsOptions,
} from "./pipeline/store-options.ts";
export type { Listeners, Progress } from "./progress.ts";
export type { MultipleTagger } from "./prune/multiple-taggers.ts";
export type { PruneRule, VariantName } from "./prune/rules.ts";
export type { LogEntry } from "./queue/log.ts";
export type { WorkerOptions } from "./queue/options.ts";
export type { RunningWorker } from "./queue/worker.ts";
export type { NullName } from "./random/nulls.ts";
export type { WrittenComparison } from "./report/comparison/compare.ts";
export type { Compared, Comparison } from "./report/comparison/comparison.ts";
export type { Finding } from "./report/findings/finding.ts";
export type { WrittenReport } from "./report/make.ts";
export type { CompareOptions, ReportOptions } from "./report/options.ts";
export type { Report } from "./report/report.ts";
export type { RunResult } from "./report/run.ts";
export type { RunOptions } from "./report/run-options.ts";
export type { ListRunsOptions, RunScheduleOptions, ScheduleOptions } from "./schedule/options.ts";
export type { Run, RunList } from "./schedule/runs.ts";
export type {
  AddedSchedule,
  RemovedSchedule,
  Schedule,
  ScheduleList,
} from "./schedule/schedules.ts";
export type { ServeOptions } from "./server/options.ts";
export type { RunningService } from "./server/serve.ts";
export type { RunStatus } from "./store/runs.ts";
export { hyperedgeProbability, pairProbability } from "./theory/probabilities.ts";
