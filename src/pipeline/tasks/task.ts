import { createHash } from "node:crypto";
import { z } from "zod";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";

/** Part of every result's key. Raise it when a task's result would change, even in its last bit. */
export const ALGORITHM_VERSION = 1;

const kind = z.enum(KINDS);
const projection = { onto: kind, via: z.array(kind).min(1).max(2) };
const kinds = z.array(kind).min(2).max(3);

export const taskSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("measureProjection"), ...projection }),
  z.object({
    type: z.literal("measureShard"),
    ...projection,
    shard: z.int().min(0),
    shards: z.int().min(1),
  }),
  z.object({ type: z.literal("predictProjection"), ...projection }),
  z.object({ type: z.literal("predictFiniteSize"), onto: kind, seed: z.uint32() }),
  z.object({ type: z.literal("measureComponents"), kinds }),
  z.object({ type: z.literal("predictComponents"), kinds }),
]);

/** Plain data. With a snapshot, it determines its result to the bit. */
export type Task = z.infer<typeof taskSchema>;

const degree = z.int().min(0);
const distribution = z.object({ mean: z.number(), cdf: z.array(z.tuple([degree, z.number()])) });
const histogram = z.array(z.tuple([degree, z.int()]));
const perKind = z.partialRecord(kind, z.number());

export const resultSchemas = {
  measureProjection: z.object({
    edges: z.int(),
    mean: z.number(),
    max: degree,
    histogram,
  }),
  measureShard: histogram,
  predictProjection: distribution,
  /** For the three projections onto the kind, which share their samples. */
  predictFiniteSize: z.array(distribution).length(3),
  measureComponents: z.object({ count: z.int(), largest: perKind }),
  predictComponents: z.object({
    predicted: perKind,
    criterion: z.object({ sum: z.number(), limit: z.number(), giant: z.boolean() }),
  }),
} satisfies Record<Task["type"], z.ZodType>;

export type ResultOf<T extends Task> = z.infer<(typeof resultSchemas)[T["type"]]>;

/** A hypergraph with the hash of its content. */
export interface Snapshot {
  graph: Hypergraph;
  hash: string;
}

export function snapshotOf(graph: Hypergraph): Snapshot {
  const hash = createHash("sha256");
  for (const column of KINDS.map((name) => graph.columns[name])) {
    // One update takes less than 2 GiB.
    for (let at = 0; at < column.length; at += 1 << 24)
      hash.update(column.subarray(at, at + (1 << 24)));
  }
  return { graph, hash: hash.digest("hex") };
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
  run(snapshot: Snapshot, task: Task): Promise<string>;
  close(): Promise<void>;
}
