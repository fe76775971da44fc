import { rm } from "node:fs/promises";
import { basename, dirname, join, parse } from "node:path";
import type { Database } from "better-sqlite3";
import { findingsOf } from "../../compare/findings.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import { packageVersion } from "../../package.ts";
import { multipleTaggers } from "../../prune/multiple-taggers.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { Pruning } from "../../prune/rules.ts";
import { DEMO_FORMAT } from "../../random/demo.ts";
import { changesSince, readPrevious } from "../../report/previous.ts";
import { type Report, titleOf, VERTICES_FILE } from "../../report/report.ts";
import { largestVertices, namer, placeholderTags } from "../../store/names.ts";
import { readSources } from "../../store/sources.ts";
import { DEFAULT_TOP } from "../analyses/departures.ts";
import { type FurtherResults, furtherOf, readFurther } from "../analyses/further.ts";
import type { SamplingOptions } from "../analyses/observed.ts";
import { againstShuffles } from "../analyses/shuffles.ts";
import { variantOf } from "../analysis.ts";
import { analyseStore, readKeys, samplesOfBoth } from "../folksonomy.ts";
import { findKeptReport, keepReport, reportKey } from "../kept-report.ts";
import {
  checkOptions,
  type StoreOptions,
  type ThreadOptions,
  type ViewOptions,
} from "../options.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Setup } from "../tasks/task.ts";
import { type Snapshot, snapshotOf } from "../tasks/task.ts";
import type { Viewed } from "../view.ts";

const LARGEST_LISTED = 15;

/** The name of the store in a folder that `run` makes. */
export const STORE_FILE = "store.db";

export interface ReportOptions extends StoreOptions, ThreadOptions, ViewOptions, SamplingOptions {
  /** The folder to write. Default: that of a `store.db`, else NAME-report after the store. */
  out?: string;
  /** Of pruning and sampling, for this call only. Default: the seed that `prune` stored, else 1. */
  seed?: number;
  /** Exactly projected shuffles of each variant, for bands and p-values. Default none. */
  shuffles?: number;
  /** Include the further analyses whatever they cost. Default false. */
  full?: boolean;
  /** Leave them all out, unless `full` is set. Default false. */
  brief?: boolean;
}

export interface WrittenReport {
  /** The content of `report.json`. */
  report: Report;
  /** `vertices` is the CSV of every vertex's figures, if the report has `departures`. */
  files: { html: string; json: string; figures: string; vertices?: string };
}

export interface ReportSetup extends Setup {
  /** The folder of the report to compare with. Default: the one that is written. */
  previous?: string;
}

/** Analyses what is stored, raw and pruned, and writes the report with its figures. */
export async function report(
  store: string,
  options: ReportOptions = {},
  { runner, previous }: ReportSetup = {},
): Promise<WrittenReport> {
  checkOptions(options);
  const { content, writeVertices } = await obtain(store, options, { runner });
  const out =
    options.out ??
    (basename(store) === STORE_FILE ? dirname(store) : `${parse(store).name}-report`);
  options.onProgress?.({ stage: "Drawing", done: 0, total: 1 });
  const earlier = await readPrevious(out, options);
  content.changes = changesSince(
    previous ? await readPrevious(previous, options) : earlier,
    content,
  );
  const vertices = join(out, VERTICES_FILE);
  if (writeVertices) await writeVertices(vertices);
  else if (earlier?.hasVertices) await rm(vertices, { force: true });
  // The chart library takes longer to load than most commands take to run.
  const { writeReport } = await import("../../report/write.ts");
  const files = await writeReport(content, out);
  return { report: content, files: writeVertices ? { ...files, vertices } : files };
}

type Analysed = { content: Report } & Pick<FurtherResults, "writeVertices">;

async function obtain(store: string, options: ReportOptions, setup: Setup): Promise<Analysed> {
  const kept = await findKeptReport(store, options);
  if (kept) return { content: kept };
  const { place, ...analysed } = await analyseStore(
    store,
    options,
    setup,
    (db, viewed, pruning) => ({
      place: { key: reportKey(db, options), origin: snapshotOf(viewed.whole).hash },
      stored: readFolksonomy(db, viewed, pruning, options),
    }),
    async ({ place, stored }, run) => ({ place, ...(await analyse(stored, options, run)) }),
  );
  // The file of vertices cannot be made from a report, and a view's warnings would be lost.
  if (!analysed.writeVertices && analysed.content.view === null) {
    await keepReport(store, place, analysed.content, options);
  }
  return analysed;
}

function readFolksonomy(db: Database, raw: Viewed, pruning: Pruning, options: ReportOptions) {
  const reach = (done: number): void => options.onProgress?.({ stage: "Pruning", done, total: 3 });
  reach(0);
  const keyed = readKeys(db, raw);
  reach(1);
  const pruned = pruneMultipleTagging(raw.graph, keyed.keyHashes, pruning);
  reach(2);
  const degrees = byKind((kind) => degreesOf(raw.graph, kind));
  return {
    graphs: [raw.graph, pruned.graph],
    // Shuffles and the further analyses measure every vertex, and are compared with these figures.
    samples: samplesOfBoth(keyed, pruned, pruning.seed, {
      budget: options.budget,
      exact: options.exact || options.full || Boolean(options.shuffles),
    }),
    view: raw.view,
    pruning: { ...pruning, steps: pruned.steps },
    sources: readSources(db),
    largest: byKind((kind) =>
      largestVertices(db, kind, raw.origin[kind], degrees[kind], LARGEST_LISTED),
    ),
    placeholders: placeholderTags(db, raw.origin.tag, degrees.tag),
    taggers: multipleTaggers(keyed, pruned.kept, DEFAULT_TOP, namer(db, "user", raw.origin.user)),
    furtherInput: readFurther(db, raw, keyed, pruned, options),
  };
}

async function analyse(
  stored: ReturnType<typeof readFolksonomy>,
  { shuffles }: ReportOptions,
  run: RunTask,
): Promise<Analysed> {
  const { pruning, sources, largest, view } = stored;
  const snapshots = stored.graphs.map(snapshotOf);
  const variants = snapshots.map((snapshot, i) =>
    variantOf(snapshot, pruning.seed, run, stored.samples[i]),
  );
  const shuffle = async (snapshot: Snapshot, i: number, count: number) =>
    againstShuffles(snapshot, await variants[i], count, pruning.seed, run);
  const [[raw, pruned], { further, writeVertices }, shuffled] = await Promise.all([
    Promise.all(variants),
    furtherOf(stored.furtherInput, variants[0], pruning, run),
    Promise.all(shuffles ? snapshots.map((snapshot, i) => shuffle(snapshot, i, shuffles)) : []),
  ]);
  const ensembles = shuffles ? { raw: shuffled[0], pruned: shuffled[1] } : null;
  const content: Report = {
    formatVersion: 1,
    version: packageVersion(),
    createdAt: new Date().toISOString(),
    title: titleOf(sources),
    demo: sources.some(({ reading }) => reading.format === DEMO_FORMAT),
    view,
    findings: findingsOf(raw, pruned, stored.placeholders, ensembles?.raw),
    changes: null,
    sources,
    pruning,
    largest,
    multipleTaggers: stored.taggers,
    variants: { raw, pruned },
    ensembles,
    ...further,
  };
  return { content, writeVertices };
}
