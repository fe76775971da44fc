import type { Database } from "better-sqlite3";
import { breathe } from "../base/cancellation.ts";
import type { Listeners } from "../base/progress.ts";
import type { Renumbered } from "../hypergraph/hypergraph.ts";
import {
  inKeyOrder,
  inOrderOfUse,
  type Keyed,
  keyedSubgraph,
  withKeys,
} from "../hypergraph/keyed.ts";
import { type ByKind, byKindInTurn, KINDS, type Kind } from "../hypergraph/kinds.ts";
import { type Pruned, pruneMultipleTagging } from "../prune/prune.ts";
import type { PruneRule, Pruning, VariantName } from "../prune/rules.ts";
import { emptyStore } from "../store/failures.ts";
import { readHypergraph, readKeyHashes } from "../store/hypergraph.ts";
import type { Vertices } from "../store/load-buffer/vertices.ts";
import { readVertices } from "../store/names.ts";
import { readSetting } from "../store/settings.ts";
import { applyView, keptTimes, type Viewed, type ViewSettings } from "./filters.ts";

export interface ReadingOptions extends ViewSettings {
  /** In place of the seed that `prune` stored. */
  seed?: number;
}

/** The store's pruning, with the call's own seed if it has one. */
export function pruningFor(db: Database, { seed }: { seed?: number }): Pruning {
  const stored = readSetting(db, "pruning");
  return { rule: stored.rule, seed: seed ?? stored.seed };
}

/**
 * A view of a store, for use within one transaction. Each part is read or derived when it is first
 * asked for, so several analyses can ask for the same part at the cost of one.
 */
export class Stored {
  readonly db: Database;
  /** The raw taggings that the view lets through. */
  readonly viewed: Viewed;
  readonly pruning: Pruning;
  readonly #listeners: Listeners;
  readonly #parts = new Map<string, Promise<unknown>>();

  private constructor(db: Database, viewed: Viewed, pruning: Pruning, listeners: Listeners) {
    this.db = db;
    this.viewed = viewed;
    this.pruning = pruning;
    this.#listeners = listeners;
  }

  /** `threads` is the number that will work on it, for the check of memory. */
  static async read(db: Database, options: ReadingOptions, threads?: number): Promise<Stored> {
    const raw = await readHypergraph(db, options, threads);
    if (raw.graph.counts.taggings === 0) throw emptyStore(db.name);
    return new Stored(db, await applyView(db, raw, options), pruningFor(db, options), options);
  }

  /** All the taggings, for a call that takes no view. */
  static readAll(db: Database, { seed, signal, onProgress }: ReadingOptions): Promise<Stored> {
    return Stored.read(db, { seed, signal, onProgress });
  }

  /** A variant without its keys, which spares the raw one from reading them. */
  async variant(name: VariantName = "raw"): Promise<Renumbered> {
    return name === "raw" ? this.viewed : this.keyed(name);
  }

  keyed(variant: VariantName = "raw"): Promise<Keyed> {
    return this.#once(`keyed ${variant}`, async () => {
      if (variant === "pruned") return withKeys(await this.keyed(), await this.pruned());
      const { graph, origin } = this.viewed;
      return { graph, origin, keyHashes: await byKindInTurn((kind) => this.keyHashes(kind)) };
    });
  }

  async keyHashes(kind: Kind, variant: VariantName = "raw"): Promise<Int32Array> {
    if (variant === "pruned") return (await this.keyed(variant)).keyHashes[kind];
    return this.#once(`hashes ${kind}`, () =>
      readKeyHashes(this.db, kind, this.viewed.origin[kind], this.#listeners),
    );
  }

  /** What pruning keeps of the raw taggings. Its `origin` has the raw variant's numbers. */
  pruned(): Promise<Pruned> {
    return this.#once("pruned", async () => {
      const { graph, keyHashes } = await this.keyed();
      await breathe(this.#listeners);
      return pruneMultipleTagging(graph, keyHashes, this.pruning);
    });
  }

  /** A variant numbered by `inKeyOrder`, for tasks that draw vertices at random. */
  inKeyOrder(variant: VariantName = "raw"): Promise<Renumbered> {
    return this.#once(`ordered ${variant}`, async () => inKeyOrder(await this.keyed(variant)));
  }

  /** A variant numbered by `inOrderOfUse`, for communities. */
  inOrderOfUse(variant: VariantName = "raw"): Promise<Renumbered> {
    return this.#once(`by use ${variant}`, async () => inOrderOfUse(await this.keyed(variant)));
  }

  /** The keys and names of one kind, numbered as the variant is. */
  vertices(kind: Kind, variant: VariantName = "raw"): Promise<Vertices> {
    return this.#once(`vertices ${kind} ${variant}`, async () =>
      readVertices(this.db, kind, (await this.variant(variant)).origin[kind], this.#listeners),
    );
  }

  allVertices(variant: VariantName = "raw"): Promise<ByKind<Vertices>> {
    return byKindInTurn((kind) => this.vertices(kind, variant));
  }

  /** The time of each raw tagging, in milliseconds, or NaN. */
  times(): Promise<Float64Array> {
    return this.#once("times", () => this.viewed.readTimes());
  }

  /** The taggings whose flag in `kept` is 1, as a view of their own. */
  async narrowed(kept: Uint8Array): Promise<Stored> {
    const { keyHashes, ...part } = keyedSubgraph(await this.keyed(), kept);
    const readTimes = async (): Promise<Float64Array> =>
      keptTimes(await this.times(), kept, new Float64Array(part.graph.counts.taggings));
    const narrow = new Stored(
      this.db,
      { ...this.viewed, ...part, readTimes },
      this.pruning,
      this.#listeners,
    );
    for (const kind of KINDS) narrow.#parts.set(`hashes ${kind}`, Promise.resolve(keyHashes[kind]));
    return narrow;
  }

  /** The same taggings, with another rule of pruning. */
  prunedBy(rule: PruneRule): Stored {
    if (rule === this.pruning.rule) return this;
    const other = new Stored(this.db, this.viewed, { ...this.pruning, rule }, this.#listeners);
    for (const [name, part] of this.#parts)
      if (!name.endsWith("pruned")) other.#parts.set(name, part);
    return other;
  }

  #once<T>(name: string, make: () => T | Promise<T>): Promise<T> {
    const part = this.#parts.get(name) ?? breathe(this.#listeners).then(make);
    this.#parts.set(name, part);
    return part as Promise<T>;
  }
}
