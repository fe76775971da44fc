import type { Database } from "better-sqlite3";
import type { Hypergraph, Renumbered } from "../hypergraph/hypergraph.ts";
import { type Keyed, pickHashes, withKeys } from "../hypergraph/keyed.ts";
import { byKind } from "../hypergraph/kinds.ts";
import { type Pruned, pruneMultipleTagging } from "../prune/prune.ts";
import type { Pruning } from "../prune/rules.ts";
import { emptyStore } from "../store/failures.ts";
import { readHypergraph, readKeyHashes } from "../store/hypergraph.ts";
import { ResultCache } from "../store/results.ts";
import { readSetting } from "../store/settings.ts";
import { Store } from "../store/store.ts";
import { type Samples, type SamplingOptions, samplesFor } from "./analyses/observed.ts";
import { type AnalysisOptions, checkOptions, type VariantOptions } from "./options.ts";
import { type RunTask, withTasks } from "./tasks/cached.ts";
import { type Setup, type Snapshot, snapshotOf } from "./tasks/task.ts";
import { withRunner } from "./tasks/thread-runner.ts";
import { applyView, type Viewed } from "./view.ts";

export function readRaw(db: Database, options: VariantOptions, threads?: number): Renumbered {
  const raw = readHypergraph(db, options, threads);
  if (raw.graph.counts.taggings === 0) throw emptyStore(db.name);
  return raw;
}

export function readViewed(db: Database, options: AnalysisOptions, threads?: number): Viewed {
  return applyView(db, readRaw(db, options, threads), options);
}

/** The store's pruning, with the call's own seed if it has one. */
export function pruningFor(db: Database, { seed }: VariantOptions): Pruning {
  const stored = readSetting(db, "pruning");
  return { rule: stored.rule, seed: seed ?? stored.seed };
}

/** Here and below, `raw` must come from the same transaction, since the keys are read by its ids. */
export function readKeys(db: Database, { graph, origin }: Renumbered): Keyed {
  return { graph, origin, keyHashes: byKind((kind) => readKeyHashes(db, kind, origin[kind])) };
}

export function pruneStored(db: Database, raw: Renumbered, pruning: Pruning): Pruned {
  return pruneMultipleTagging(raw.graph, readKeys(db, raw).keyHashes, pruning);
}

/** The samples of the raw and of the pruned variant. */
export function samplesOfBoth(
  keyed: Keyed,
  pruned: Renumbered,
  seed: number,
  options: SamplingOptions,
): Samples[] {
  const { graph, keyHashes } = keyed;
  return [
    samplesFor(graph, (kind) => keyHashes[kind], seed, options),
    samplesFor(
      pruned.graph,
      (kind) => pickHashes(keyHashes[kind], pruned.origin[kind]),
      seed,
      options,
    ),
  ];
}

/** The variant that the options choose. */
export function chooseKeyed(db: Database, raw: Renumbered, options: VariantOptions): Keyed {
  const keyed = readKeys(db, raw);
  if (options.variant !== "pruned") return keyed;
  return withKeys(keyed, pruneMultipleTagging(raw.graph, keyed.keyHashes, pruningFor(db, options)));
}

/** The same without keys, which spares the raw variant from reading them. */
export function chooseGraph(db: Database, raw: Renumbered, options: VariantOptions): Hypergraph {
  return (options.variant === "pruned" ? pruneStored(db, raw, pruningFor(db, options)) : raw).graph;
}

/** The store's whole hypergraph, and the view and variant that the options choose. */
export function readVariant(
  db: Database,
  options: AnalysisOptions,
): { raw: Hypergraph; chosen: Hypergraph } {
  const viewed = readViewed(db, options);
  return { raw: viewed.whole, chosen: chooseGraph(db, viewed, options) };
}

/**
 * Opens a store, reads all that an analysis needs of its view in one transaction, so that no load
 * falls between, and runs tasks on that. The results of all its views are cached side by side.
 */
export async function analyseStore<Read, Result>(
  path: string,
  options: AnalysisOptions,
  setup: Setup,
  read: (db: Database, viewed: Viewed, pruning: Pruning) => Read,
  analyse: (read: Read, run: RunTask) => Promise<Result>,
): Promise<Result> {
  checkOptions(options);
  return Store.use(path, options, (store) =>
    withRunner(setup, options.threads, async (runner) => {
      await runner.warmUp?.();
      const { whole, content } = await store.read((db) => {
        const viewed = readViewed(db, options, runner.localThreads);
        return { whole: viewed.whole, content: read(db, viewed, pruningFor(db, options)) };
      });
      const cache = new ResultCache(store, snapshotOf(whole).hash, options);
      return withTasks(cache, runner, options, (run) => analyse(content, run));
    }),
  );
}

/** Runs tasks on one variant of a store. */
export function analyseVariant<T>(
  path: string,
  options: AnalysisOptions,
  setup: Setup,
  analyse: (snapshot: Snapshot, run: RunTask, seed: number) => Promise<T>,
): Promise<T> {
  return analyseStore(
    path,
    options,
    setup,
    (db, viewed, { seed }) => ({ graph: chooseGraph(db, viewed, options), seed }),
    ({ graph, seed }, run) => analyse(snapshotOf(graph), run, seed),
  );
}
