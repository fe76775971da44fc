// What a coordinator, which has the store, and the workers agree on. All of it can be lost with
// Redis, and is then made again by the coordinator.
import { z } from "zod";
import { ALGORITHM_VERSION } from "../../tasks/task.ts";

const PREFIX = "hyperfolk";

/** BullMQ's own check would print to the console. Ours is `evictionProblem`. */
export const BULL_OPTIONS = { prefix: PREFIX, skipVersionCheck: true };

/** Each algorithm version has its own queue, so a worker never sees the tasks of another. */
export const TASK_QUEUE = `tasks-v${ALGORITHM_VERSION}`;

/** The name of a flow's parent. Its children are named after their tasks. */
export const ANALYSIS_JOB = "analysis";

export const KEYS = {
  workers: `${PREFIX}:workers`,
  worker: (id: string): string => `${PREFIX}:worker:${id}`,
  /** There while a coordinator still wants its tasks done. */
  lease: (id: string): string => `${PREFIX}:lease:${id}`,
  snapshot: (hash: string): string => `${PREFIX}:snapshot:${hash}`,
  result: (key: string): string => `${PREFIX}:result:${key}`,
  /** Written and deleted in one step, to see that Redis takes writes. */
  probe: (name: string): string => `${PREFIX}:probe:${name}`,
};

/** How long each sort of key outlives its last use. */
export const LIFETIME_SECONDS = { worker: 6, lease: 30, snapshot: 60, result: 300 };

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const count = z.int().min(0);

const snapshotReference = z.object({
  hash: sha256,
  counts: z.object({ taggings: count, user: count, resource: count, tag: count }),
});

export type SnapshotReference = z.infer<typeof snapshotReference>;

export const taskJobSchema = z.object({
  lease: z.string(),
  snapshot: snapshotReference,
  task: z.unknown(),
  /** Of the result. A worker that would compute another key does not understand the task. */
  key: sha256,
});

export type TaskJob = z.infer<typeof taskJobSchema>;
