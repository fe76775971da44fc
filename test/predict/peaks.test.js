import fc from "fast-check";
import { expect, test } from "vitest";
import { predict } from "../../src/index.ts";
import { range } from "../support/graphs.js";

const SHARES = [0.01, 0.25, 0.5, 0.9, 0.99];
const only = (degree) => [[degree, 1]];
const quantile = (cdf, share) => cdf.find(([, atMost]) => atMost >= share)[0];

async function listOf(source) {
  const { projections } = await predict(source, { onto: "resource", via: ["user", "tag"] });
  return projections[0].theory.cdf;
}

/** The values near the mode and their probabilities, where `ratio(k)` is p(k + 1) / p(k). */
function around(mode, ratio) {
  const terms = [];
  for (let k = mode, p = 1; k >= 0 && p > 1e-14; p /= ratio(--k)) terms.push([k, p]);
  for (let k = mode + 1, p = ratio(mode); p > 1e-14; p *= ratio(k++)) terms.push([k, p]);
  const total = terms.reduce((sum, [, p]) => sum + p, 0);
  return terms.map(([k, p]) => [k, p / total]);
}
const poisson = (mean) => around(Math.floor(mean), (k) => mean / (k + 1));
const binomial = (n, p) => around(Math.floor(n * p), (k) => ((n - k) * p) / ((k + 1) * (1 - p)));

/** The cumulative distribution of [degree, probability] terms in any order. */
function plainCdf(terms) {
  const masses = new Map();
  for (const [k, p] of terms) masses.set(k, (masses.get(k) ?? 0) + p);
  let atMost = 0;
  return [...masses]
    .sort(([a], [b]) => a - b)
    .map(([k, p]) => {
      atMost += p;
      return [k, atMost];
    });
}

/** Listed values are within `error`, and quantiles within thinning and `slack` times themselves. */
function expectClose(cdf, terms, error, slack = 0) {
  const plain = plainCdf(terms);
  expect(cdf.slice(0, 1001).map(([k]) => k)).toEqual(range(1001));
  expect(cdf.every(([k, p], i) => i === 0 || (k > cdf[i - 1][0] && p >= cdf[i - 1][1]))).toBe(true);
  expect(cdf.at(-1)[1]).toBeGreaterThanOrEqual(0.9999);
  let at = -1;
  const errors = cdf.map(([k, p]) => {
    while (plain[at + 1]?.[0] <= k) at++;
    return Math.abs(p - (plain[at]?.[1] ?? 0));
  });
  expect(Math.max(...errors)).toBeLessThan(error);
  for (const share of SHARES) {
    const [low, high] = [share - error, share + 1e-3 + error].map((p) => quantile(plain, p));
    expect(quantile(cdf, share)).toBeGreaterThanOrEqual(low);
    expect(quantile(cdf, share)).toBeLessThanOrEqual(high * (1 + slack));
  }
}

test.each([
  [3000, 4, 30, 96_000],
  [3000, 40, 300, 1_014_000],
  [1e7, 1e7, 1e7, 199_999_980_000_000],
])("degrees of %i, %i and %i put every quantile at %i", async (resource, user, tag, degree) => {
  const table = { resource: only(resource), user: only(user), tag: only(tag) };
  expect((await listOf({ table })).slice(-2)).toEqual([
    [degree - 1, 0],
    [degree, 1],
  ]);
});

test("a projection onto two kinds has its peak in place too", async () => {
  const table = { resource: only(3000), user: only(4), tag: only(30) };
  const { pairs } = await predict({ table }, { onto: ["user", "resource"], via: ["tag"] });
  expect(quantile(pairs[0].sides[1].theory.cdf, 0.5)).toBe(3000 * (1 + 2 * 29));
});

test("tables of two rows give a mixture of binomial distributions", async () => {
  const [outer, inner] = [900, 100_000].map((max) => fc.integer({ min: max / 10, max }));
  await fc.assert(
    fc.asyncProperty(outer, outer, inner, inner, async (a, b, low, high) => {
      const resource = [...only(a), [b, 2]];
      const tag = [...only(low), ...only(high)];
      const terms = resource.flatMap(([n, weight]) =>
        binomial(n, high / (low + high)).map(([k, p]) => [
          n * 3 + k * (high - 1) + (n - k) * (low - 1),
          (p * weight) / 3,
        ]),
      );
      expectClose(await listOf({ table: { resource, user: only(4), tag } }), terms, 1e-8);
    }),
    { numRuns: 5 },
  );
});

test.each([
  ["within the widened exact range", 3000, 30, 1e-8, 0],
  ["beyond it, and wider than a lattice's cells", 3000, 200, 1e-3, 0],
  ["beyond it, and narrower than a cell", 3000, 1_000_000, 1e-3, 0.003],
])("a Poisson peak %s", async (_, resource, mean, error, slack) => {
  const source = { table: { resource: only(resource) }, poisson: { user: mean, tag: 4 } };
  expectClose(await listOf(source), poisson(resource * (mean + 4)), error, slack);
});

test("large Poisson means for every kind", async () => {
  // The sum of n Poisson counts of mean 300 is one of mean 300 n.
  const masses = new Float64Array(2e6);
  for (const [n, weight] of poisson(3000)) {
    for (const [k, p] of poisson(300 * n)) masses[k] += weight * p;
  }
  const terms = Array.from(masses, (p, k) => [k, p]).filter(([, p]) => p > 0);
  expectClose(await listOf({ poisson: { resource: 3000, user: 100, tag: 200 } }), terms, 1e-3);
});

test("narrow peaks far apart are each bracketed", async () => {
  const table = { resource: only(3), tag: [[1, 2_000_001], ...only(2_000_001)] };
  const terms = binomial(3, 0.5).flatMap(([hubs, weight]) =>
    poisson(3 * 50_000).map(([k, p]) => [hubs * 2_000_000 + k, weight * p]),
  );
  expectClose(await listOf({ table, poisson: { user: 50_000 } }), terms, 1e-3, 0.003);
});

test("a comb of close peaks has its quantiles within 0.2%", async () => {
  // The peaks are 2,000 apart and about 100 wide, and a cell is 32 wide.
  const table = {
    resource: only(1000),
    tag: [
      [3001, 5001],
      [5001, 3001],
    ],
  };
  const terms = binomial(1000, 0.5).flatMap(([high, weight]) =>
    poisson(1000).map(([k, p]) => [3_000_000 + high * 2000 + k, weight * p]),
  );
  const [cdf, plain] = [await listOf({ table, poisson: { user: 1 } }), plainCdf(terms)];
  for (const share of SHARES)
    expect(Math.abs(quantile(cdf, share) / quantile(plain, share) - 1)).toBeLessThan(0.002);
});
