import fc from "fast-check";
import { expect, test } from "vitest";
import { degreeHistograms, powerSum } from "../../src/hypergraph/degrees.ts";
import { byKind, KINDS, otherKinds } from "../../src/hypergraph/kinds.ts";
import { REMOVAL_RULES } from "../../src/hypergraph/removal.ts";
import { weightsOf } from "../../src/nulls/synthetic/laws.ts";
import { predictGiantComponent } from "../../src/predict/giant-component.ts";
import { predictPercolation } from "../../src/predict/percolation.ts";
import { graphOf, someTriples, withEdgeCases } from "../support/graphs.js";

const poisson = (means) => byKind((kind) => weightsOf({ type: "poisson", mean: means[kind] }));
const atRandom = (kind, rule, keep = {}) => ({ remove: [kind], keep, rule, order: "random" });

/** The equations as the paper writes them, with a share φ for each kind, iterated from 0. */
function byIteration(degrees, rule, phi) {
  const x0 = (kind, s) =>
    degrees[kind].reduce((sum, [k, n]) => sum + n * s ** k, 0) / powerSum(degrees[kind], 0);
  const x1 = (kind, s) =>
    degrees[kind].reduce((sum, [k, n]) => sum + k * n * s ** (k - 1), 0) /
    powerSum(degrees[kind], 1);
  let u = byKind(() => 0);
  const w = (kind) => {
    const [y, z] = otherKinds(kind);
    return rule === "vertex" ? u[y] * u[z] : 1 - phi[y] * phi[z] * (1 - u[y] * u[z]);
  };
  for (let round = 0; round < 1500; round++) {
    u = byKind((kind) =>
      rule === "vertex" ? 1 - phi[kind] + phi[kind] * x1(kind, w(kind)) : x1(kind, w(kind)),
    );
  }
  return byKind((kind) => phi[kind] * (1 - x0(kind, w(kind))));
}

test("away from the threshold, the curve equals plain iteration", () => {
  fc.assert(
    fc.property(
      someTriples,
      fc.constantFrom(...KINDS),
      fc.constantFrom(...REMOVAL_RULES),
      fc.constantFrom(1, 0.8),
      (triples, kind, rule, share) => {
        const degrees = degreeHistograms(graphOf(triples).graph);
        const keep = { [otherKinds(kind)[0]]: share };
        const { curve, threshold, giant } = predictPercolation(degrees, atRandom(kind, rule, keep));
        for (const step of [20, 70]) {
          if (giant === "above" && Math.abs(step / 100 - threshold) < 0.1) continue;
          const plain = byIteration(degrees, rule, {
            ...byKind(() => 1),
            ...keep,
            [kind]: step / 100,
          });
          for (const each of KINDS) expect(curve[step][each]).toBeCloseTo(plain[each], 5);
        }
      },
    ),
    { numRuns: 40 },
  );
});

test("with all kept, every rule and order gives the giant component", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const degrees = degreeHistograms(graphOf(triples).graph);
      const { predicted, criterion } = predictGiantComponent(degrees, KINDS);
      for (const [rule, order] of [
        ["vertex", "highest"],
        ["tagging", "random"],
      ]) {
        const { curve, giant } = predictPercolation(degrees, {
          remove: ["tag"],
          keep: {},
          rule,
          order,
        });
        expect(giant !== "never").toBe(criterion.giant);
        expect(curve.flatMap(Object.values).every((share) => share >= 0 && share <= 1)).toBe(true);
        for (const kind of KINDS) expect(curve[100][kind]).toBeCloseTo(predicted[kind], 7);
      }
    }),
    { ...withEdgeCases, numRuns: 25 },
  );
});

test("the thresholds have their closed forms", () => {
  const [r, g, b] = [3, 0.9, 0.6];
  const degrees = poisson({ resource: r, tag: g, user: b });
  const [vertex, tagging] = REMOVAL_RULES.map(
    (rule) => predictPercolation(degrees, atRandom("resource", rule)).threshold,
  );
  expect(vertex).toBeCloseTo((1 - g * b) / (r * (2 * g * b + g + b)), 9);
  expect(tagging ** 2 * g * b * (2 * r + 1) + tagging * r * (g + b)).toBeCloseTo(1, 8);
});

test("where the paper's threshold is negative or above 1, there is none", () => {
  const removal = atRandom("resource", "vertex");
  expect(predictPercolation(poisson({ resource: 3, tag: 10, user: 6 }), removal)).toMatchObject({
    threshold: null,
    giant: "always",
  });
  expect(predictPercolation(poisson(byKind(() => 0.3)), removal)).toMatchObject({
    threshold: null,
    giant: "never",
  });
});
