// The public API. Whatever is exported here has to keep working in every later release.

export type { AttributeOptions } from "./analyses/attribute/options.ts";
export type { AttributedProjection, Attribution } from "./analyses/attribute/parts.ts";
export type { CommunitiesOptions } from "./analyses/communities/options.ts";
export type { Communities } from "./analyses/communities/result.ts";
export type { ComponentsOptions } from "./analyses/components/options.ts";
export type { ComponentsSummary } from "./analyses/components/run.ts";
export type { Departures } from "./analyses/departures/lists.ts";
export type { DeparturesOptions } from "./analyses/departures/options.ts";
export type { DeparturesSummary } from "./analyses/departures/run.ts";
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
export { HyperfolkError, InputError } from "./base/errors.ts";
export type { Listeners, Progress } from "./base/progress.ts";
export type { ExportFormat } from "./export/formats.ts";
export type { Generated } from "./export/generate/generate.ts";
export type { GenerateOptions } from "./export/generate/options.ts";
export type { ExportOptions } from "./export/options.ts";
export type { SetAside } from "./export/set-aside.ts";
export type { Histogram, NamedVertex } from "./hypergraph/degrees.ts";
export type { Counts } from "./hypergraph/hypergraph.ts";
export type { ByKind, Kind, ProjectionSpec } from "./hypergraph/kinds.ts";
export type { Ensemble } from "./judge/ensemble.ts";
export type { Headline } from "./judge/headline.ts";
export type { Habits } from "./judge/ladder.ts";
export type { Verdict } from "./judge/rules/verdict.ts";
export type { MonteCarlo } from "./judge/statistics/monte-carlo.ts";
export type { Structure } from "./judge/structure.ts";
export type { Components, Projection, Variant } from "./judge/variant.ts";
export type { MergeSummary } from "./load/follow-merges.ts";
export type { IngestSummary } from "./load/ingest.ts";
export type { Inspection, NamedTagging } from "./load/inspect.ts";
export type { IngestOptions, InspectOptions } from "./load/options.ts";
export type { Inputs } from "./load/read/memory/feed.ts";
export type { Row } from "./load/read/memory/row.ts";
export type { ReadOptions, TimeFormat } from "./load/read/options.ts";
export type { IgnoredFile } from "./load/read/read-inputs.ts";
export type { Weight } from "./measure/edges/settings.ts";
export type { ObservedProjection } from "./measure/projection/projection.ts";
export type { Validation } from "./measure/validation/validated.ts";
export type { NullName } from "./nulls/all.ts";
export type { PruneOptions, StoreOptions, ViewOptions } from "./options/common.ts";
export type { DegreeSource, Distributions } from "./options/distributions.ts";
export { hyperedgeProbability, pairProbability } from "./predict/probabilities.ts";
export type { MultipleTagger } from "./prune/multiple-taggers.ts";
export type { PruneRule, VariantName } from "./prune/rules.ts";
export type { Neo4jImport } from "./query/export-for-neo4j.ts";
export type { Neo4jSettings } from "./query/neo4j/settings.ts";
export type { QueryOptions } from "./query/options.ts";
export type { QueryResult } from "./query/query.ts";
export type { GraphSize, SyncOptions, SyncSummary } from "./query/sync.ts";
export type { Value } from "./query/values.ts";
export type { WrittenComparison } from "./report/comparison/compare.ts";
export type { Compared, Comparison } from "./report/comparison/comparison.ts";
export type { Finding } from "./report/findings/finding.ts";
export type { WrittenReport } from "./report/make.ts";
export type { CompareOptions, ReportOptions } from "./report/options.ts";
export type { Report } from "./report/report.ts";
export type { RunResult } from "./report/run.ts";
export type { RunOptions } from "./report/run-options.ts";
export type { ServeOptions } from "./serve/http/options.ts";
export type { RunningService } from "./serve/http/serve.ts";
export type { LogEntry } from "./serve/queue/log.ts";
export type { WorkerOptions } from "./serve/queue/options.ts";
export type { RunningWorker } from "./serve/queue/worker.ts";
export type {
  ListRunsOptions,
  RunScheduleOptions,
  ScheduleOptions,
} from "./serve/schedule/options.ts";
export type { Run, RunList } from "./serve/schedule/runs.ts";
export type {
  AddedSchedule,
  RemovedSchedule,
  Schedule,
  ScheduleList,
} from "./serve/schedule/schedules.ts";
export type { ListedRow, RowCounts, Source } from "./store/load-buffer/source.ts";
export type { RunStatus } from "./store/runs.ts";
export type { StatsOptions } from "./view/options.ts";
export type { PruneSummary } from "./view/set-pruning.ts";
export type { Stats } from "./view/stats.ts";
export type { View } from "./view/view.ts";
