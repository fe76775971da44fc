import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";
import { predict, simulate } from "../../src/index.ts";
import { configurationModel } from "../../src/nulls/synthetic/configuration.ts";
import { hyperedgeProbability, pairProbability } from "../../src/predict/probabilities.ts";
import { ROOT } from "../support/files.js";
import { range } from "../support/graphs.js";

test("each function and test that docs/model.md names exists", () => {
  const read = (file) => readFileSync(join(ROOT, file), "utf8");
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) =>
    file.endsWith(".ts"),
  );
  const source = files.map((file) => read(join("src", file))).join("");
  const rows = [...read("docs/model.md").matchAll(/^\|.*\| (`.*`) \| (`test.*`) \|$/gm)];
  const names = (cell) => cell.replaceAll("`", "").split(", ");
  expect(rows.length).toBeGreaterThan(15);
  for (const [, functions, tests] of rows) {
    const isExported = (name) =>
      new RegExp(`export (async )?(function|class) ${name}\\b`).test(source);
    expect(names(functions).filter((name) => !isExported(name))).toEqual([]);
    expect(names(tests).filter((file) => !existsSync(join(ROOT, file)))).toEqual([]);
  }
});

const PAPER = { poisson: { resource: 3, tag: 10, user: 6 } };

test("the Poisson projection is the paper's sum of Stirling numbers, started at 0", async () => {
  const { projections } = await predict(PAPER, { onto: "resource", via: ["user", "tag"] });
  const { cdf, mean } = projections[0].theory;
  const x = 3 * Math.exp(-16);
  // terms[m] = 16^k / k! {k m} x^m, which stays within the range of a number.
  let terms = [1];
  for (let k = 0; k <= 200; k++) {
    const probability = Math.exp(x - 3) * terms.reduce((sum, term) => sum + term);
    expect(Math.abs(cdf[k][1] - (cdf[k - 1]?.[1] ?? 0) - probability)).toBeLessThan(1e-9);
    terms = [...terms, 0].map((term, m) => ((m * term + x * (terms[m - 1] ?? 0)) * 16) / (k + 1));
  }
  expect(mean).toBeCloseTo(3 * (10 + 6), 10);
});

test("the hyperedge and pair probabilities are the mean counts in the configuration model", () => {
  const degrees = { user: [5, 7], resource: [4, 6, 2], tag: [3, 9] };
  const random = seededRandom(1);
  let [triples, pairs] = [0, 0];
  for (const _ of range(20_000)) {
    const { user, resource, tag } = configurationModel(
      byKind((kind) => Int32Array.from(degrees[kind])),
      random,
    ).columns;
    const both = range(12).filter((i) => resource[i] === 0 && tag[i] === 0);
    pairs += both.length / 20_000;
    triples += both.filter((i) => user[i] === 0).length / 20_000;
  }
  expect(Math.abs(triples - hyperedgeProbability([5, 4, 3], 12))).toBeLessThan(0.015);
  expect(Math.abs(pairs - pairProbability([4, 3], 12))).toBeLessThan(0.015);
  expect(() => pairProbability([4, 13], 12)).toThrow(/pairProbability got the degrees \[4,13\]/);
});

// Paths that end at the same neighbour grow as degree² / size, so a small network must be sparser
// for the projections onto its rarest kind to agree as closely as at the paper's size.
describe.each([
  [
    "the paper's figure, at a fifth of its size",
    PAPER,
    { onto: "resource", via: ["user", "tag"] },
    1,
  ],
  [
    "every projection of a sparser network",
    { poisson: { resource: 1.5, tag: 3, user: 2 } },
    { all: true, pairs: true },
    9 + 12,
  ],
])("%s", (_, distributions, wanted, count) => {
  let result;
  beforeAll(async () => {
    result = await simulate(distributions, { taggings: 60_000, networks: 10, ...wanted });
  });

  test("is within KS 0.005 of theory", () => {
    const sides = [...result.projections, ...result.pairs.flatMap((pair) => pair.sides)];
    expect(sides).toHaveLength(count);
    for (const { ks, onto, via, kind } of sides)
      expect(ks.observedTheory, `${onto ?? kind} ${via}`).toBeLessThan(0.005);
  });

  test("percolates by each rule within 0.005 of theory, away from the threshold", () => {
    expect(result.percolation.map(({ rule }) => rule)).toEqual(["vertex", "tagging"]);
    for (const { curve, threshold, gap } of result.percolation) {
      const away = curve.filter(({ kept }) => Math.abs(kept - (threshold ?? -1)) > 0.05);
      const gaps = away.flatMap(({ observed, theory }) =>
        KINDS.map((kind) => Math.abs(observed[kind] - theory[kind])),
      );
      expect(gap).toBe(Math.max(...gaps));
      expect(gap).toBeLessThan(0.005);
    }
  });
});

const SKEWED = {
  powerLaw: { user: { exponent: 1.5, cutoff: 8 }, tag: { exponent: 2, cutoff: 20 } },
  table: {
    resource: [
      [1, 5],
      [2, 3],
      [6, 1],
    ],
  },
};

test.each([
  ["the highest tags", { remove: "tag", order: "highest" }],
  ["the highest of all kinds", { remove: KINDS, order: "highest" }],
  [
    "resources, with fixed shares of the others",
    { remove: "resource", keep: { user: 0.8, tag: 0.9 } },
  ],
  ["the top 1% of two kinds", { keep: { user: 0.99, tag: 0.99 }, order: "highest" }],
])("removing %s is within 0.01 of theory, by each rule, for skewed degrees", async (_, removal) => {
  const size = { taggings: 100_000, networks: 4, onto: "user", via: ["resource"] };
  const { percolation } = await simulate(SKEWED, { ...size, ...removal });
  expect(percolation).toHaveLength(2);
  for (const { gap, curve } of percolation) {
    expect(curve.at(-1).theory.resource).toBeGreaterThan(0.5);
    expect(gap).toBeLessThan(0.01);
  }
});
