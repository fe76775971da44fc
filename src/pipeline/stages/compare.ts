import { basename, dirname, parse, resolve } from "node:path";
import { headlineOf } from "../../compare/changes.ts";
import { findingsOf } from "../../compare/findings.ts";
import { InputError } from "../../errors.ts";
import { packageVersion } from "../../package.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import { DEMO_FORMAT } from "../../random/demo.ts";
import {
  type Compared,
  type Comparison,
  MOST_COMPARED,
} from "../../report/comparison/comparison.ts";
import { titleOf } from "../../report/report.ts";
import { readSources } from "../../store/sources.ts";
import type { SamplingOptions } from "../analyses/observed.ts";
import { variantOf } from "../analysis.ts";
import { analyseStore, readKeys, samplesOfBoth } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import type { Setup } from "../tasks/task.ts";
import { type Runner, snapshotOf } from "../tasks/task.ts";
import { withRunner } from "../tasks/thread-runner.ts";
import type { ViewSettings } from "../view.ts";
import { STORE_FILE, type WrittenReport } from "./report.ts";

/** The view applies to every store. */
export interface CompareOptions extends SamplingOptions, Omit<AnalysisOptions, "variant"> {
  /** The folder to write. Default "comparison-report". */
  out?: string;
}

export interface WrittenComparison {
  /** The content of `report.json`. */
  comparison: Comparison;
  files: WrittenReport["files"];
}

/** One report for several folksonomies. Each is pruned by its own rule and seed, and keeps its results. */
export async function compare(
  stores: readonly string[],
  options: CompareOptions = {},
  setup: Setup = {},
): Promise<WrittenComparison> {
  checkOptions(options);
  if (!Array.isArray(stores) || stores.length < 2 || stores.length > MOST_COMPARED) {
    throw new InputError(
      `A comparison takes from 2 to ${MOST_COMPARED} stores, as in "hyperfolk compare lastfm.db movies.db".`,
    );
  }
  const labels = labelsOf(stores);
  const folksonomies: Compared[] = [];
  await withRunner(setup, options.threads, async (runner) => {
    for (const [index, store] of stores.entries())
      folksonomies.push(await analyse(store, labels[index], options, runner));
  });
  const comparison: Comparison = {
    formatVersion: 1,
    version: packageVersion(),
    createdAt: new Date().toISOString(),
    folksonomies,
  };
  const { writeComparison } = await import("../../report/write.ts");
  return {
    comparison,
    files: await writeComparison(comparison, options.out ?? "comparison-report"),
  };
}

/** The files' names, or the folders' for a `store.db`, numbered where they are equal. */
function labelsOf(stores: readonly string[]): string[] {
  const names = stores.map((store) =>
    basename(store) === STORE_FILE
      ? basename(dirname(resolve(store))).replace(/(?<=.)-report$/, "")
      : parse(store).name,
  );
  return names.map((name, index) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${index + 1})`,
  );
}

function analyse(
  store: string,
  label: string,
  options: CompareOptions,
  runner: Runner,
): Promise<Compared> {
  const lenient: CompareOptions & ViewSettings = { ...options, tagsMayLack: true };
  return analyseStore(
    store,
    lenient,
    { runner },
    (db, viewed, pruning) => {
      const keyed = readKeys(db, viewed);
      const pruned = pruneMultipleTagging(keyed.graph, keyed.keyHashes, pruning);
      return {
        graphs: [viewed.graph, pruned.graph],
        samples: samplesOfBoth(keyed, pruned, pruning.seed, options),
        sources: readSources(db),
        view: viewed.view,
        pruning,
      };
    },
    async ({ graphs, samples, sources, view, pruning }, run) => {
      const [raw, pruned] = await Promise.all(
        graphs.map((graph, i) => variantOf(snapshotOf(graph), pruning.seed, run, samples[i])),
      );
      return {
        label,
        title: titleOf(sources),
        demo: sources.some(({ reading }) => reading.format === DEMO_FORMAT),
        view,
        pruning,
        findings: findingsOf(raw, pruned, []),
        headline: headlineOf({ raw, pruned }),
        variants: { raw, pruned },
      };
    },
  );
}
