import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import {
  type Discoveries,
  discoveries,
  type Tally,
} from "../../measure/validation/false-discovery.ts";
import type { EdgeTester } from "../../measure/validation/validated.ts";

const SHARDS_PER_SECOND = 5;
const MOST_SHARDS = 2000;

/** Tests all pairs in parts, between which progress is told and the call can be stopped. */
export async function testInParts(
  tester: EdgeTester,
  fdr: number,
  stage: string,
  listeners: Listeners,
): Promise<Discoveries> {
  const shards = Math.min(MOST_SHARDS, Math.ceil(tester.plan.seconds * SHARDS_PER_SECOND));
  const tallies: Tally[] = [];
  for (let shard = 0; shard < shards; shard++) {
    listeners.onProgress?.({ stage, done: shard, total: shards });
    await breathe(listeners);
    tallies.push(tester.tally({ shard, shards }));
  }
  return discoveries(tallies, tester.pairs, fdr);
}
