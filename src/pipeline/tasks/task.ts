import { createHash } from "node:crypto";
import { z } from "zod";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import * as part from "./schemas.ts";

/** Part of every result's key. Raise it when a task's result would change, even in its last bit. */
export const ALGORITHM_VERSION = 2;

const { kind, kinds, count, natural, seed, share, projection, pair, removal, shuffles } = part;
const { histogram, distribution, curve, validation } = part;

/** A prediction is from the snapshot's degrees, unless it has laws of its own. */
const laws = part.laws.optional();

const task = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.object({ type: z.literal(type), ...fields });

export const taskSchema = z.discriminatedUnion("type", [
  task("measureProjection", projection),
  task("measureShard", { ...projection, shard: natural, shards: count }),
  task("measureSample", { ...projection, sample: z.array(natural).min(1) }),
  task("predictProjection", { ...projection, laws }),
  task("predictFiniteSize", { onto: kind, seed }),
  task("measureComponents", { kinds }),
  task("predictComponents", { kinds, laws }),
  task("measurePair", pair),
  task("predictPair", { ...pair, laws }),
  task("measurePercolation", { ...removal, runs: count, seed, batch: natural }),
  task("predictPercolation", { ...removal, laws }),
  task("measureDistances", { onto: kind, seed, effort: z.enum(["full", "quick"]) }),
  task("projectShuffles", { onto: kind, ...shuffles }),
  task("largestInShuffles", shuffles),
  task("measureVertices", projection),
  task("predictByDegree", { onto: kind, seed }),
  task("validateEdges", { ...projection, fdr: share }),
  task("strongestNetwork", { ...projection, fdr: share, size: count }),
  task("simulateNetwork", {
    model: z.object({ laws: part.laws, counts: part.eachKind(count).extend({ taggings: count }) }),
    projections: z.array(z.object(projection)),
    pairs: z.array(z.object(pair)),
    removals: z.array(z.object(removal)),
    seed,
    network: natural,
  }),
]);

/** Plain data. With a snapshot, it determines its result to the bit. */
export type Task = z.infer<typeof taskSchema>;

const number = z.number();
const observed = z.object({ edges: z.int(), mean: number, max: natural, histogram });
const perKind = z.partialRecord(kind, number);
/** For the three projections onto a kind. */
const three = <T extends z.ZodType>(result: T) => z.array(result).length(3);

export const resultSchemas = {
  measureProjection: observed,
  measureSample: observed.extend({
    sample: z.object({ size: count, band: number, meanMargin: number }),
  }),
  measureShard: histogram,
  predictProjection: distribution,
  predictFiniteSize: three(distribution),
  measureComponents: z.object({ count: z.int(), largest: perKind }),
  predictComponents: z.object({
    predicted: perKind,
    criterion: z.object({ sum: number, limit: number, giant: z.boolean() }),
  }),
  measurePair: z.array(histogram).length(2),
  predictPair: z.array(distribution).length(2),
  measurePercolation: curve.min(1),
  predictPercolation: z.object({
    threshold: number.nullable(),
    giant: z.enum(["above", "always", "never"]),
    curve,
  }),
  measureDistances: three(
    z.object({ distance: number, verdict: z.enum(["chance", "departs", "undecided"]) }),
  ),
  projectShuffles: z
    .array(three(z.object({ toFiniteSize: number, toTheory: number, quantiles: z.array(natural) })))
    .min(1),
  largestInShuffles: z.array(z.array(natural)).min(1),
  /** Each vertex's projected degree, from `packIntegers`. */
  measureVertices: z.string().min(1),
  predictByDegree: three(z.array(z.tuple([natural, number, number]))),
  validateEdges: validation,
  strongestNetwork: z.object({
    validation,
    edges: z.array(
      z.object({
        source: natural,
        target: natural,
        shared: count,
        expected: number,
        log10P: number,
      }),
    ),
  }),
  simulateNetwork: z.object({
    projections: z.array(histogram),
    pairs: z.array(z.array(histogram)),
    curves: z.array(curve),
  }),
} satisfies Record<Task["type"], z.ZodType>;

export type ResultOf<T extends Task> = z.infer<(typeof resultSchemas)[T["type"]]>;

/** A hypergraph with the hash of its content. */
export interface Snapshot {
  graph: Hypergraph;
  hash: string;
}

/** A hypergraph never changes, so it is hashed once however many analyses ask. */
const hashes = new WeakMap<Hypergraph, string>();

export function snapshotOf(graph: Hypergraph): Snapshot {
  const hash = hashes.get(graph) ?? contentHash(graph);
  hashes.set(graph, hash);
  return { graph, hash };
}

function contentHash(graph: Hypergraph): string {
  const hash = createHash("sha256");
  for (const column of KINDS.map((name) => graph.columns[name])) {
    // One update takes less than 2 GiB.
    for (let at = 0; at < column.length; at += 1 << 24)
      hash.update(column.subarray(at, at + (1 << 24)));
  }
  return hash.digest("hex");
}

/** The task in one spelling: parsing puts its fields in the schema's order. */
export function taskText(task: Task): string {
  return JSON.stringify(taskSchema.parse(task));
}

export function resultKey(snapshot: Snapshot, task: Task): string {
  return createHash("sha256")
    .update(`${ALGORITHM_VERSION} ${snapshot.hash} ${taskText(task)}`)
    .digest("hex");
}

/** Carries tasks out somewhere. A result comes back as JSON text, as it would over a network. */
export interface Runner {
  /** Those of its threads that use this process's memory. */
  localThreads?: number;
  /** Starts its threads, which then load while the caller reads the store. */
  warmUp?(): Promise<void>;
  run(snapshot: Snapshot, task: Task): Promise<string>;
}

/** What the queue sets, and the public API leaves out. */
export interface Setup {
  /** Default: worker threads, which end with the call. */
  runner?: Runner;
}
