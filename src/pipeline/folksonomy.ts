import type { Database } from "better-sqlite3";
import type { Hypergraph, Renumbered } from "../hypergraph/hypergraph.ts";
import { byKind } from "../hypergraph/kinds.ts";
import { type Pruned, pruneMultipleTagging } from "../prune/prune.ts";
import type { Pruning } from "../prune/rules.ts";
import { emptyStore } from "../store/failures.ts";
import { readHypergraph, readKeyHashes } from "../store/hypergraph.ts";
import { readSetting } from "../store/settings.ts";
import { Store } from "../store/store.ts";
import { checkOptions, type ThreadOptions, type VariantOptions } from "./options.ts";
import { type RunTask, withTasks } from "./tasks/cached.ts";
import { type Snapshot, snapshotOf } from "./tasks/task.ts";
import { threadRunner } from "./tasks/thread-runner.ts";

export function readRaw(db: Database, options: VariantOptions): Renumbered {
  const raw = readHypergraph(db, options);
  if (raw.graph.counts.taggings === 0) throw emptyStore(db.name);
  return raw;
}

/** The store's pruning, with the call's own seed if it has one. */
export function pruningFor(db: Database, { seed }: VariantOptions): Pruning {
  const stored = readSetting(db, "pruning");
  return { rule: stored.rule, seed: seed ?? stored.seed };
}

/** `raw` must come from the same transaction, since the keys are read by its ids. */
export function pruneStored(db: Database, raw: Renumbered, pruning: Pruning): Pruned {
  const keyHashes = byKind((kind) => readKeyHashes(db, kind, raw.origin[kind]));
  return pruneMultipleTagging(raw.graph, keyHashes, pruning);
}

/** The raw hypergraph, and the variant that the options choose. */
export function readVariant(
  db: Database,
  options: VariantOptions,
): { raw: Hypergraph; chosen: Hypergraph } {
  const raw = readRaw(db, options);
  const chosen = options.variant === "pruned" ? pruneStored(db, raw, pruningFor(db, options)) : raw;
  return { raw: raw.graph, chosen: chosen.graph };
}

/** Opens a store and runs tasks on one of its variants. */
export async function analyseVariant<T>(
  path: string,
  options: VariantOptions & ThreadOptions,
  analyse: (snapshot: Snapshot, run: RunTask) => Promise<T>,
): Promise<T> {
  checkOptions(options);
  return Store.use(path, options, (store) => {
    const { raw, chosen } = store.read((db) => readVariant(db, options));
    const origin = snapshotOf(raw);
    const snapshot = chosen === raw ? origin : snapshotOf(chosen);
    return withTasks(store, origin, threadRunner(options.threads), options, (run) =>
      analyse(snapshot, run),
    );
  });
}
