import { createHash } from "node:crypto";
import { z } from "zod";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { KINDS } from "../hypergraph/kinds.ts";

/** Part of every result's key. Raise it when a task's result would change, even in its last bit. */
export const ALGORITHM_VERSION = 9;

/** A task as it travels to a thread or a worker: plain data, with its type's name first. */
export type Task = { type: string } & Record<string, unknown>;

/** One type of task. With a snapshot, its parameters determine its result to the bit. */
export interface TaskDefinition<Params = unknown, Result = unknown> {
  type: string;
  /** Checks a task of this type, and puts its fields in one order. */
  schema: z.ZodType<Task>;
  result: z.ZodType<Result>;
  perform(graph: Hypergraph, params: Params): Result;
  /** Divides the work among so many threads of other machines, if that is worth it. */
  split?(graph: Hypergraph, params: Params, threads: number): Split<Result> | undefined;
}

/** Smaller tasks, and the way to make one result of theirs. */
export interface Split<Result> {
  parts: Task[];
  join(results: unknown[]): Result;
}

type ParamsOf<Fields extends z.ZodRawShape> = z.infer<z.ZodObject<Fields>>;

export function defineTask<Fields extends z.ZodRawShape, Result>(
  type: string,
  fields: Fields,
  result: z.ZodType<Result>,
  perform: TaskDefinition<ParamsOf<Fields>, NoInfer<Result>>["perform"],
  split?: TaskDefinition<ParamsOf<Fields>, NoInfer<Result>>["split"],
): TaskDefinition<ParamsOf<Fields>, Result> {
  const schema = z.object({ type: z.literal(type), ...fields }) as z.ZodType as z.ZodType<Task>;
  return { type, schema, result, perform, split };
}

/** Equal parameters give the same text, whatever their order, and so the same key. */
export function taskOf<Params>({ type, schema }: TaskDefinition<Params>, params: Params): Task {
  return schema.parse({ ...params, type });
}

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

export function resultKey(snapshot: Snapshot, task: Task): string {
  return createHash("sha256")
    .update(`${ALGORITHM_VERSION} ${snapshot.hash} ${JSON.stringify(task)}`)
    .digest("hex");
}

/** Carries tasks out somewhere. A result comes back as JSON text, as it would over a network. */
export interface Runner {
  /** Those of its threads that use this process's memory. */
  localThreads?: number;
  /** Its threads on other machines. A large task is split among them. */
  remoteThreads?: number;
  /** Starts its threads, which then load while the caller reads the store. */
  warmUp?(): Promise<void>;
  run(snapshot: Snapshot, task: Task): Promise<string>;
}

/** What the queue sets, and the public API leaves out. */
export interface Setup {
  /** Default: worker threads, which end with the call. */
  runner?: Runner;
}
