import { basename, dirname, parse } from "node:path";
import type { Database } from "better-sqlite3";
import { findingsOf } from "../../compare/findings.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import { packageVersion } from "../../package.ts";
import { DEMO_FORMAT } from "../../random/demo.ts";
import { changesSince } from "../../report/previous.ts";
import { type Report, titleOf } from "../../report/report.ts";
import { largestVertices, placeholderTags } from "../../store/names.ts";
import { readSources } from "../../store/sources.ts";
import { Store } from "../../store/store.ts";
import { variantOf } from "../analysis.ts";
import { pruneStored, pruningFor, readRaw } from "../folksonomy.ts";
import { checkOptions, type StoreOptions, type ThreadOptions } from "../options.ts";
import { withTasks } from "../tasks/cached.ts";
import { type Runner, snapshotOf } from "../tasks/task.ts";
import { threadRunner } from "../tasks/thread-runner.ts";

const LARGEST_LISTED = 15;

/** The name of the store in a folder that `run` makes. */
export const STORE_FILE = "store.db";

export interface ReportOptions extends StoreOptions, ThreadOptions {
  /** The folder to write. Default: that of a `store.db`, else NAME-report after the store. */
  out?: string;
  /** Of pruning and sampling, for this call only. Default: the seed that `prune` stored, else 1. */
  seed?: number;
}

export interface WrittenReport {
  /** The content of `report.json`. */
  report: Report;
  files: { html: string; json: string; figures: string };
}

/** What the queue sets, and the public API leaves out. */
export interface ReportSetup {
  /** Default: worker threads. */
  runner?: Runner;
  /** The folder of the report to compare with. Default: the one that is written. */
  previous?: string;
}

/** Analyses what is stored, raw and pruned, and writes the report with its figures. */
export async function report(
  store: string,
  options: ReportOptions = {},
  { runner = threadRunner(options.threads), previous }: ReportSetup = {},
): Promise<WrittenReport> {
  checkOptions(options);
  const content = await Store.use(store, options, (opened) => analyse(opened, options, runner));
  const out =
    options.out ??
    (basename(store) === STORE_FILE ? dirname(store) : `${parse(store).name}-report`);
  content.changes = await changesSince(previous ?? out, content.variants, options);
  options.onProgress?.({ stage: "Drawing", done: 0, total: 1 });
  // The chart library takes longer to load than most commands take to run.
  const { writeReport } = await import("../../report/write.ts");
  return { report: content, files: await writeReport(content, out) };
}

/** All that the report needs of the store, from one transaction, so that no load falls between. */
function readFolksonomy(db: Database, options: ReportOptions) {
  const raw = readRaw(db, options);
  const pruning = pruningFor(db, options);
  const degrees = byKind((kind) => degreesOf(raw.graph, kind));
  return {
    raw: raw.graph,
    pruning,
    pruned: pruneStored(db, raw, pruning),
    sources: readSources(db),
    largest: byKind((kind) =>
      largestVertices(db, kind, raw.origin[kind], degrees[kind], LARGEST_LISTED),
    ),
    placeholders: placeholderTags(db, raw.origin.tag, degrees.tag),
  };
}

async function analyse(store: Store, options: ReportOptions, runner: Runner): Promise<Report> {
  const stored = store.read((db) => readFolksonomy(db, options));
  const { pruning, sources, largest } = stored;
  const snapshots = [stored.raw, stored.pruned.graph].map(snapshotOf);
  const [raw, pruned] = await withTasks(store, snapshots[0], runner, options, (run) =>
    Promise.all(snapshots.map((snapshot) => variantOf(snapshot, pruning.seed, run))),
  );
  return {
    formatVersion: 1,
    version: packageVersion(),
    createdAt: new Date().toISOString(),
    title: titleOf(sources),
    demo: sources.some(({ reading }) => reading.format === DEMO_FORMAT),
    findings: findingsOf(raw, pruned, stored.placeholders),
    changes: null,
    sources,
    pruning: { ...pruning, steps: stored.pruned.steps },
    largest,
    variants: { raw, pruned },
  };
}
