// The functions that load a store, describe it and export it.

import type { Writable } from "node:stream";
import { exportTaggings as exportTaggingsRun } from "../export/export.ts";
import type { Generated } from "../export/generate/generate.ts";
import { generate as generateRun } from "../export/generate/generate.ts";
import type { GenerateOptions } from "../export/generate/options.ts";
import { GENERATE } from "../export/generate/options.ts";
import type { ExportOptions } from "../export/options.ts";
import { EXPORT } from "../export/options.ts";
import type { SetAside } from "../export/set-aside.ts";
import { setAside as setAsideRun } from "../export/set-aside.ts";
import type { IngestSummary } from "../load/ingest.ts";
import { ingest as ingestRun } from "../load/ingest.ts";
import type { Inspection } from "../load/inspect.ts";
import { inspect as inspectRun } from "../load/inspect.ts";
import type { IngestOptions, InspectOptions } from "../load/options.ts";
import { INGEST, INSPECT } from "../load/options.ts";
import type { Inputs } from "../load/read/memory/feed.ts";
import type { PruneOptions, StoreOptions } from "../options/common.ts";
import { STORE } from "../options/common.ts";
import type { DegreeSource } from "../options/distributions.ts";
import { type RunResult, run as runRun } from "../report/run.ts";
import type { RunOptions } from "../report/run-options.ts";
import { RUN } from "../report/run-options.ts";
import type { StatsOptions } from "../view/options.ts";
import { PRUNE, STATS } from "../view/options.ts";
import type { PruneSummary } from "../view/set-pruning.ts";
import { prune as pruneRun } from "../view/set-pruning.ts";
import type { Stats } from "../view/stats.ts";
import { stats as statsRun } from "../view/stats.ts";
import { guard } from "./guard.ts";

/**
 * The main job. It makes a folder with a store that holds exactly these inputs, and with the report
 * on them. The inputs are as for `ingest`.
 *
 * @example
 * const { report, files } = await run("tags.csv", { out: "tags-report" });
 * for (const { question, answer } of report.findings) console.log(question, answer);
 * console.log(files.html); // → tags-report/report.html
 */
export function run(inputs: Inputs, options?: RunOptions): Promise<RunResult> {
  return guard("run", RUN, options, (guarded) => runRun(inputs, guarded));
}

/**
 * Reads the inputs as `ingest` would, and says what it found. Nothing is written.
 *
 * @example
 * const { loadable, taggings } = await inspect(Buffer.from("user;item;tag\nann;song-1;Rock\n"));
 * console.log(loadable, taggings[0].resource, taggings[0].tag); // → true song-1 rock
 */
export function inspect(inputs: Inputs, options?: InspectOptions): Promise<Inspection> {
  return guard("inspect", INSPECT, options, (guarded) => inspectRun(inputs, guarded));
}

/**
 * Adds taggings to a store, all or nothing. The store is an SQLite file, and is made if it is missing.
 * The inputs are paths of files, folders, globs or archives, or rows, or a stream of one file's content.
 *
 * @example
 * const { added, rows } = await ingest("new.db", [
 *   { user: "ann", resource: "song-1", tag: ["rock", "live"], time: new Date("2024-05-01") },
 *   { user: "ann", resource: "song-1", tag: "Rock" },
 * ]);
 * console.log(added, rows.repeats); // → 2 1
 *
 * await ingest("new.db", "tags.csv", { signal: AbortSignal.timeout(60_000) });
 */
export function ingest(
  store: string,
  inputs: Inputs,
  options?: IngestOptions,
): Promise<IngestSummary> {
  return guard("ingest", INGEST, options, (guarded) => ingestRun(store, inputs, guarded));
}

/**
 * The rows that a load could not read, with their files, lines and reasons.
 *
 * @example
 * await ingest("new.db", [["ann", "song-1", "rock"], ["bob", "song-1", "pop", "soon"]], { maxMalformed: 50 });
 * const { rows } = await setAside("new.db");
 * console.log(rows[0].line, rows[0].reason); // → 2 the time cannot be read
 */
export function setAside(store: string, options?: StoreOptions): Promise<SetAside> {
  return guard("setAside", STORE, options, (guarded) => setAsideRun(store, guarded));
}

/**
 * The counts of a store, and a histogram of degrees for each kind. A degree is a number of taggings.
 *
 * @example
 * await ingest("new.db", [["ann", "song-1", "rock"], ["bob", "song-1", "rock"], ["bob", "song-2", "pop"]]);
 * const { counts, degrees } = await stats("new.db");
 * console.log(counts.taggings, counts.user); // → 3 2
 * // One tag has the degree 1, and one has the degree 2.
 * console.log(degrees.tag); // → [ [ 1, 1 ], [ 2, 1 ] ]
 */
export function stats(store: string, options?: StatsOptions): Promise<Stats> {
  return guard("stats", STATS, options, (guarded) => statsRun(store, guarded));
}

/**
 * Sets the rule and seed of the store's pruned variant, which is without multiple tagging, and says
 * what each step removes. The raw taggings stay as they are.
 *
 * @example
 * await ingest("new.db", [{ user: "ann", resource: "song-1", tag: ["rock", "live", "loud"] }]);
 * const { raw, pruned } = await prune("new.db", { rule: "user-resource" });
 * console.log(raw.taggings, pruned.taggings); // → 3 1
 */
export function prune(store: string, options?: PruneOptions): Promise<PruneSummary> {
  return guard("prune", PRUNE, options, (guarded) => pruneRun(store, guarded));
}

/**
 * Writes the taggings to a file, or to a stream, which is left open. It writes CSV unless `format`
 * says otherwise. Unlike the command `export`, it does not go by the file's ending.
 *
 * @example
 * await ingest("new.db", [["ann", "song-1", "rock"]]);
 * await exportTaggings("new.db", "new.jsonl", { format: "jsonl" });
 * await exportTaggings("new.db", process.stdout);
 * // → user,resource,tag,time
 * // → ann,song-1,rock,
 */
export function exportTaggings(
  store: string,
  out: string | Writable,
  options?: ExportOptions,
): Promise<void> {
  return guard("exportTaggings", EXPORT, options, (guarded) =>
    exportTaggingsRun(store, out, guarded),
  );
}

/**
 * Writes a random folksonomy as CSV, to a file or to a stream, which is left open. Its degrees are
 * those of a store, or are drawn from distributions.
 *
 * @example
 * const poisson = { user: 6, resource: 3, tag: 10 };
 * const { counts } = await generate({ poisson }, "random.csv", { taggings: 3000, seed: 7 });
 * console.log(counts.taggings); // → 3000
 */
export function generate(
  source: DegreeSource,
  out: string | Writable,
  options?: GenerateOptions,
): Promise<Generated> {
  return guard("generate", GENERATE, options, (guarded) => generateRun(source, out, guarded));
}
