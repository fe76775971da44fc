import type { Redis } from "ioredis";
import type { Snapshot } from "../../../tasks/task.ts";
import { KEYS, LIFETIME_SECONDS, type SnapshotReference } from "../protocol.ts";
import { assemble, chunksOf } from "./chunks.ts";

/** Puts the snapshot in Redis unless it is there whole, and starts its lifetime anew. */
export async function offerInRedis(redis: Redis, { graph, hash }: Snapshot): Promise<void> {
  const key = KEYS.snapshot(hash);
  const chunks = chunksOf(graph);
  await redis.expire(key, LIFETIME_SECONDS.snapshot);
  if ((await redis.hlen(key)) === chunks.length) return;
  for (const [index, chunk] of chunks.entries()) {
    // Together, so that no chunk is ever there without an end to its life.
    await Promise.all([
      redis.hset(key, String(index), chunk),
      redis.expire(key, LIFETIME_SECONDS.snapshot),
    ]);
  }
}

export async function fetchFromRedis(
  redis: Redis,
  reference: SnapshotReference,
): Promise<Snapshot | undefined> {
  const key = KEYS.snapshot(reference.hash);
  let whole = true;
  const snapshot = await assemble(reference, async (chunk, index) => {
    const stored = await redis.hgetBuffer(key, String(index));
    stored?.copy(chunk);
    whole = stored !== null;
    return whole;
  });
  // A damaged copy is removed, which makes the coordinator send it again.
  if (!snapshot && whole) await redis.del(key);
  return snapshot;
}
