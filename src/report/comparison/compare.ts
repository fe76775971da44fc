import { basename, dirname, parse, resolve } from "node:path";
import { analyseStore } from "../../analyses/analyse-store.ts";
import { readVariants, variantsOf } from "../../analyses/chance/read.ts";
import { InputError } from "../../base/errors.ts";
import { packageVersion } from "../../base/package.ts";
import { headlineOf } from "../../judge/headline.ts";
import { DEMO_FORMAT } from "../../nulls/synthetic/demo.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { readSources } from "../../store/sources.ts";
import type { Runner, Setup } from "../../tasks/task.ts";
import { withRunner } from "../../tasks/thread-runner.ts";
import type { ViewSettings } from "../../view/filters.ts";
import { findingsOf } from "../findings/all.ts";
import { STORE_FILE, type WrittenReport } from "../make.ts";
import type { CompareOptions } from "../options.ts";
import { COMPARE } from "../options.ts";
import { prepareParts } from "../parts.ts";
import { evidencePlan } from "../plan.ts";
import { titleOf } from "../report.ts";
import { type Compared, type Comparison, MOST_COMPARED } from "./comparison.ts";

export interface WrittenComparison {
  /** The content of `report.json`. */
  comparison: Comparison;
  files: WrittenReport["files"];
}

/** One report for several folksonomies. Each is pruned by its own rule and seed, and keeps its results. */
export async function compare(
  stores: readonly string[],
  given: CompareOptions,
  setup: Setup,
): Promise<WrittenComparison> {
  const options = resolveOptions(COMPARE, given);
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
  const { writeComparison } = await import("../write.ts");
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
  const plan = evidencePlan(options);
  return analyseStore(
    store,
    lenient,
    { runner },
    async (stored) => ({
      read: await readVariants(
        stored,
        options,
        plan.budget(stored.viewed.graph.counts.taggings).verdictDraws,
        plan.hasLadder,
      ),
      runParts: await prepareParts(stored, plan),
      sources: readSources(stored.db),
      view: stored.viewed.view,
      pruning: stored.pruning,
    }),
    async ({ read, runParts, sources, view, pruning }, run) => {
      const started = variantsOf(read, run);
      const [raw, pruned, { fields }] = await Promise.all([
        started.raw,
        started.pruned,
        runParts({ run, variants: started }),
      ]);
      const variants = { raw, pruned };
      return {
        label,
        title: titleOf(sources),
        demo: sources.some(({ reading }) => reading.format === DEMO_FORMAT),
        view,
        pruning,
        findings: findingsOf({ variants, ...fields }, []),
        headline: headlineOf(variants),
        variants,
        habits: fields.habits,
        topics: fields.topics,
        between: fields.between,
        sampling: fields.sampling,
      };
    },
  );
}
