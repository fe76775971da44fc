import { expect, test } from "vitest";
import { KINDS } from "../../src/hypergraph/kinds.ts";
import { predict } from "../../src/index.ts";
import { expected, expectWithin } from "../support/reference.js";

test.each(["vertex", "tagging"])("the paper's Poisson example, by the %s rule", async (rule) => {
  const { means, resourceViaUserTagPmf, resourcePercolation, threshold } = expected.poisson;
  const { projections, components, percolation } = await predict(
    { poisson: means },
    { onto: "resource", via: ["user", "tag"], remove: "resource", rule },
  );
  const { cdf } = projections[0].theory;
  for (const [k, p] of resourceViaUserTagPmf)
    expectWithin(cdf[k][1] - (cdf[k - 1]?.[1] ?? 0), p, 1e-9);
  for (const kind of KINDS) {
    expectWithin(components[0].predicted[kind], resourcePercolation[rule].at(-1)[kind], 1e-6);
    for (const point of resourcePercolation[rule]) {
      expectWithin(
        percolation.curve.find(({ kept }) => kept === point.kept).theory[kind],
        point[kind],
        1e-6,
      );
    }
  }
  expect(percolation.threshold).toEqual(threshold[rule] && expect.closeTo(threshold[rule], 8));
});
