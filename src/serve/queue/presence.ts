import type { Redis } from "ioredis";
import { counted } from "../../base/text/wording.ts";
import { ALGORITHM_VERSION } from "../../tasks/task.ts";
import { KEYS, LIFETIME_SECONDS } from "./protocol.ts";

export interface WorkerInfo {
  id: string;
  host: string;
  threads: number;
  algorithmVersion: number;
  /** Whether it is set to look for snapshots in a shared folder. */
  shared: boolean;
}

export interface Workforce {
  /** Those of this algorithm version. */
  workers: WorkerInfo[];
  others: number;
}

/** Must be repeated while the worker lives. Hosted Redis often forbids listing its clients. */
export async function announce(redis: Redis, worker: WorkerInfo): Promise<void> {
  await redis.set(KEYS.worker(worker.id), JSON.stringify(worker), "EX", LIFETIME_SECONDS.worker);
  await redis.sadd(KEYS.workers, worker.id);
}

export async function withdraw(redis: Redis, { id }: WorkerInfo): Promise<void> {
  await Promise.all([redis.del(KEYS.worker(id)), redis.srem(KEYS.workers, id)]);
}

export async function workforce(redis: Redis): Promise<Workforce> {
  const ids = await redis.smembers(KEYS.workers);
  const entries = ids.length > 0 ? await redis.mget(ids.map(KEYS.worker)) : [];
  const gone = ids.filter((_, index) => entries[index] === null);
  if (gone.length > 0) await redis.srem(KEYS.workers, gone);
  const all = entries.flatMap((entry): WorkerInfo[] => (entry === null ? [] : [JSON.parse(entry)]));
  const workers = all.filter(({ algorithmVersion }) => algorithmVersion === ALGORITHM_VERSION);
  return { workers, others: all.length - workers.length };
}

export function threadsOf({ workers }: Workforce): number {
  return workers.reduce((sum, { threads }) => sum + threads, 0);
}

export function describeWorkforce(force: Workforce): string {
  const { workers, others } = force;
  const listening =
    workers.length === 0
      ? 'No worker is listening. Start one with "hyperfolk worker".'
      : `${counted(workers.length, "worker")} with ${counted(threadsOf(force), "thread")} ${workers.length === 1 ? "is" : "are"} listening.`;
  if (others === 0) return listening;
  return `${listening} ${counted(others, "worker")} of another algorithm version cannot be used: run the same release of hyperfolk everywhere.`;
}
