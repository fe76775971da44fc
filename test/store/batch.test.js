import { availableParallelism } from "node:os";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { KINDS } from "../../src/hypergraph/kinds.ts";
import { Batch } from "../../src/store/load-buffer/batch.ts";
import { forEachDistinct } from "../../src/store/load-buffer/distinct.ts";
import { useAllCores } from "../support/cores.js";
import { range } from "../support/graphs.js";

/** The same with a Map for each kind's keys, and one for the triples. */
function plainDistinct(rows) {
  const numbers = KINDS.map(() => new Map());
  const found = new Map();
  for (const [at, [keys, time]] of rows.entries()) {
    const triple = keys.map((key, k) => {
      if (!numbers[k].has(key)) numbers[k].set(key, numbers[k].size);
      return numbers[k].get(key);
    });
    const entry = found.get(String(triple)) ?? [at, ...triple, null];
    if (!Number.isNaN(time)) entry[4] = Math.min(entry[4] ?? time, time);
    found.set(String(triple), entry);
  }
  return [...found.values()].sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
}

test("a batch gives its distinct triples in order, whenever its vertices are looked at", () => {
  // Sizes reach beyond a block and a digit of the sort, and a block of the look-up of keys.
  const sizes = fc.tuple(fc.constantFrom(0, 1, 513, 9000), fc.constantFrom(1, 6, 3000));
  return fc.assert(
    fc.asyncProperty(sizes, fc.integer(), fc.nat(9000), async ([size, keys], seed, lookAt) => {
      const draws = fc.sample(fc.noBias(fc.nat(keys * 5 - 1)), { seed, numRuns: 4 * size + 1 });
      const rows = range(size, (i) => [
        range(3, (k) => `${k === 2 ? "étage" : ""}${draws[4 * i + k] % keys}`),
        draws[4 * i + 3] % 5 || Number.NaN,
      ]);
      const batch = new Batch();
      for (const [at, [triple, time]] of rows.entries()) {
        batch.add(...triple, time, true);
        if (at !== lookAt % size) continue;
        const { vertices, numbers } = batch.columns.tag;
        expect(vertices.keys.key(numbers[at])).toBe(triple[2]);
      }
      const visited = [];
      const isNew = await forEachDistinct(batch, (...values) => visited.push(values) % 2 === 0, {});
      const distinct = plainDistinct(rows);
      expect(visited).toEqual(distinct.map(([, ...values]) => values));
      const firsts = new Set(distinct.filter((_, i) => i % 2 === 1).map(([at]) => at));
      expect([...isNew]).toEqual(range(size, (at) => Number(firsts.has(at))));
    }),
    { numRuns: 20 },
  );
});

useAllCores();

test.runIf(availableParallelism() > 1)(
  "a large batch, with its second thread, numbers its keys as a Map would",
  async () => {
    const keyAt = (at, k) =>
      `${k === 1 ? "a long résumé " : ""}${Math.imul(at, 2654435761 + k) % (7 * 90 ** k)}`;
    const batch = new Batch();
    const add = (count) => {
      for (let i = 0; i < count; i++)
        batch.add(...range(3, (k) => keyAt(batch.length, k)), 0, true);
    };
    // The thread has the columns once their buffers are empty here.
    const addUntilLent = async () => {
      const { user } = batch.columns;
      add(1 << 17);
      await vi.waitUntil(() => add(512) ?? user.numbers.length === 0, { timeout: 60_000 });
      add(40_000);
    };
    await batch.fill(async () => {
      await addUntilLent();
      batch.columns.user.vertices.setName(keyAt(0, 0), "First");
      await addUntilLent();
    });
    for (const [k, kind] of KINDS.entries()) {
      const { numbers, vertices } = batch.columns[kind];
      const map = new Map();
      const plain = range(
        batch.length,
        (at) => map.get(keyAt(at, k)) ?? map.set(keyAt(at, k), map.size).size - 1,
      );
      expect(plain.findIndex((number, at) => numbers[at] !== number)).toBe(-1);
      expect(range(vertices.keys.size, (vertex) => vertices.keys.key(vertex))).toEqual([
        ...map.keys(),
      ]);
    }
    expect(batch.columns.user.vertices.name(0)).toBe("First");
  },
);
