import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, predict, simulate } from "../../src/index.ts";
import { folder, hyperfolk } from "../support/files.js";

const VIA_TAG = { onto: "user", via: ["tag"] };
const withTags = (tag) => ({ poisson: { resource: 1.2, user: 1.2 }, table: { tag } });

async function resultsOf(rows) {
  const file = folder()("out.csv");
  const [source, size] = [withTags(rows), { taggings: 600 }];
  // Some tables fit no network of this size, and then the refusal must be the same.
  const refusal = ({ message }) => message;
  return {
    predicted: await predict(source, { ...VIA_TAG, remove: "tag", order: "highest" }),
    paired: await predict(source, { onto: ["user", "tag"], via: ["tagging"] }),
    generated: await generate(source, file, size).then(() => readFileSync(file, "utf8"), refusal),
    simulated: await simulate(source, { ...VIA_TAG, ...size, networks: 1, threads: 1 }).catch(
      refusal,
    ),
  };
}

test("rows may be in any order, split, or without weight", async () => {
  const degree = fc.integer({ min: 1, max: 40 });
  const parts = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 3 });
  const tables = fc
    .tuple(
      fc.uniqueArray(fc.tuple(degree, parts), { minLength: 2, maxLength: 5, selector: ([k]) => k }),
      fc.array(fc.nat(60), { maxLength: 2 }),
    )
    .chain(([rows, empty]) => {
      const tidy = rows.map(([k, weights]) => [k, weights.reduce((a, b) => a + b)]);
      const split = [
        ...rows.flatMap(([k, weights]) => weights.map((weight) => [k, weight])),
        ...empty.map((k) => [k, 0]),
      ];
      return fc.tuple(
        fc.constant(tidy.sort(([a], [b]) => a - b)),
        fc.shuffledSubarray(split, { minLength: split.length }),
      );
    });
  await fc.assert(
    fc.asyncProperty(tables, async ([tidy, untidy]) => {
      const given = structuredClone(untidy);
      expect(await resultsOf(untidy)).toEqual(await resultsOf(tidy));
      expect(untidy).toEqual(given);
    }),
    { numRuns: 4 },
  );
});

test("the order of fractional weights does not reach the last digit", async () => {
  const rows = [[1, 1], ...[0.1, 0.2, 0.3].map((weight) => [7, weight])];
  expect(await resultsOf(rows.toReversed())).toEqual(await resultsOf(rows));
});

test("a file by falling degree gives the median and the giant component", () => {
  const path = folder({ "t.csv": "40,5\n5,15\n2,30\n1,50\n" });
  const flags = "--poisson resource=1.2,user=1.2 --onto tag --via user --json".split(" ");
  const { stdout } = hyperfolk(["predict", "--table", `tag=${path("t.csv")}`, ...flags]);
  const { projections, components } = JSON.parse(stdout);
  expect(projections[0].theory.cdf.find(([, atMost]) => atMost >= 0.5)[0]).toBe(2);
  const userAndTag = components.find(({ kinds }) => kinds.join() === "user,tag");
  expect(userAndTag.predicted.tag).toBeCloseTo(0.7657, 4);
});
