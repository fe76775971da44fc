import { readdirSync, truncateSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { projectionTask } from "../../../src/analyses/project/tasks.ts";
import { perform } from "../../../src/analyses/task-table.ts";
import { adoptColumns, sharedColumn } from "../../../src/hypergraph/hypergraph.ts";
import { byKind, PROJECTIONS } from "../../../src/hypergraph/kinds.ts";
import {
  joinShards,
  measureProjection,
  measureShard,
} from "../../../src/measure/projection/projection.ts";
import { KEYS } from "../../../src/serve/queue/protocol.ts";
import { SnapshotFolder } from "../../../src/serve/queue/snapshots/folder.ts";
import { fetchFromRedis, offerInRedis } from "../../../src/serve/queue/snapshots/in-redis.ts";
import { withTasks } from "../../../src/tasks/cached.ts";
import { snapshotOf } from "../../../src/tasks/task.ts";
import { folder } from "../../support/files.js";
import {
  graphOf,
  heavyTailedGraph,
  range,
  someTriples,
  withEdgeCases,
} from "../../support/graphs.js";
import { hasRedis, newRedis } from "../../support/queue.js";

function snapshotWith(taggings, modulus) {
  const columns = byKind(() => sharedColumn(taggings));
  for (const [k, column] of Object.values(columns).entries()) {
    for (let i = 0; i < taggings; i++) column[i] = i % (modulus + k);
  }
  return snapshotOf(adoptColumns(columns).graph);
}

const referenceTo = ({ hash, graph }) => ({ hash, counts: graph.counts });

test("shards join to the whole projection", () => {
  const check = (triples, shards = 3) => {
    const { graph } = graphOf(triples);
    for (const spec of PROJECTIONS) {
      const parts = range(shards, (shard) => measureShard(graph, spec, { shard, shards }));
      expect(joinShards(parts)).toEqual(measureProjection(graph, spec));
    }
  };
  fc.assert(fc.property(someTriples, check), { ...withEdgeCases, numRuns: 20 });
});

test("a large projection is split over the threads, and a small one is not", async () => {
  const snapshot = snapshotOf(heavyTailedGraph(200_000, [200, 100_000, 20], 1));
  const sent = [];
  const here = {
    remoteThreads: 3,
    async run({ graph }, task) {
      sent.push(task.type);
      return JSON.stringify(await perform(graph, task));
    },
  };
  for (const onto of ["resource", "user"]) {
    const spec = { onto, via: ["tag"] };
    expect(
      await withTasks(undefined, here, {}, (run) => run(snapshot, projectionTask, spec)),
    ).toEqual(projectionTask.perform(snapshot.graph, spec));
  }
  expect(sent).toEqual([...range(3, () => "measureShard"), "measureProjection"]);
});

test.runIf(hasRedis)("a snapshot crosses Redis in chunks, and is verified", async () => {
  const { client } = await newRedis();
  const snapshot = snapshotWith(1_100_000, 1000);
  const key = KEYS.snapshot(snapshot.hash);
  const fetched = async () => {
    const found = await fetchFromRedis(client, referenceTo(snapshot));
    return found && snapshotOf(found.graph).hash;
  };
  await offerInRedis(client, snapshot);
  expect(await client.hlen(key)).toBe(6);
  expect(await fetched()).toBe(snapshot.hash);
  for (const damage of [() => client.hdel(key, "3"), () => client.hset(key, "1", "other bytes")]) {
    await damage();
    expect(await fetched()).toBe(undefined);
    await offerInRedis(client, snapshot);
    expect(await fetched()).toBe(snapshot.hash);
  }
});

test("the disk cache keeps to its bound, drops what is old or damaged, and nothing else", async () => {
  const path = folder({ "notes.txt": "mine" });
  const cache = new SnapshotFolder(path(), { bytes: 2500, unusedSeconds: 3600 });
  const [a, b, c] = [3, 4, 5].map((modulus) => snapshotWith(100, modulus));
  const file = ({ hash }) => `${hash}.snapshot`;
  const age = (snapshot, seconds) =>
    utimesSync(path(file(snapshot)), 0, Date.now() / 1000 - seconds);
  const expectKept = (...kept) =>
    expect(readdirSync(path())).toEqual([...kept.map(file), "notes.txt"].sort());

  for (const snapshot of [a, b, snapshotWith(300, 3)]) await cache.put(snapshot);
  age(a, 20);
  age(b, 10);
  expect((await cache.get(referenceTo(a))).graph).toEqual(a.graph);
  await cache.put(c);
  expectKept(a, c);
  age(a, 4000);
  await cache.sweep();
  expectKept(c);
  truncateSync(path(file(c)), 1000);
  expect(await cache.get(referenceTo(c))).toBe(undefined);
  expectKept();
});
