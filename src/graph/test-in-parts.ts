import { breathe } from "../breathe.ts";
import { type Discoveries, discoveries } from "../measure/false-discovery.ts";
import type { Shard } from "../measure/projection.ts";
import type { EdgeTester } from "../measure/validated.ts";
import type { Listeners } from "../progress.ts";

const SHARDS_PER_SECOND = 5;
const MOST_SHARDS = 2000;

/** Walks a tester's pairs in parts, between which progress is told and the call can be stopped. */
export async function inParts<T>(
  { plan }: EdgeTester,
  stage: string,
  listeners: Listeners,
  work: (shard: Shard) => T,
): Promise<T[]> {
  const shards = Math.min(MOST_SHARDS, Math.ceil(plan.seconds * SHARDS_PER_SECOND));
  const results: T[] = [];
  for (let shard = 0; shard < shards; shard++) {
    listeners.onProgress?.({ stage, done: shard, total: shards });
    await breathe(listeners);
    results.push(work({ shard, shards }));
  }
  return results;
}

export async function testInParts(
  tester: EdgeTester,
  fdr: number,
  stage: string,
  listeners: Listeners,
): Promise<Discoveries> {
  const tallies = await inParts(tester, stage, listeners, (shard) => tester.tally(shard));
  return discoveries(tallies, tester.pairs, fdr);
}
