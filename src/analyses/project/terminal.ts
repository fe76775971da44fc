import { blocks, table } from "../../base/text/layout.ts";
import { amount, counted, whole } from "../../base/text/wording.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { pairName } from "../../hypergraph/two-kinds.ts";
import { describeValidation } from "./describe-validation.ts";
import type { MeasuredProjections } from "./run.ts";

export function describe({ projections, pairs = [], written }: MeasuredProjections): string {
  const rows = projections.map(({ observed: { edges, mean, max, sample }, ...spec }) =>
    sample
      ? [
          `${projectionName(spec)} (sampled)`,
          `about ${whole(edges)}`,
          `${amount(mean)} ± ${amount(sample.meanMargin)}`,
          `at least ${whole(max)}`,
        ]
      : [projectionName(spec), whole(edges), amount(mean), whole(max)],
  );
  const sample = projections.find(({ observed }) => observed.sample)?.observed.sample;
  const sides = pairs.flatMap((pair) =>
    pair.sides.map(({ kind, observed, theory, ks }, side) => [
      side === 0 ? pairName(pair) : "",
      `${kind}s`,
      side === 0 ? whole(pair.edges) : "",
      amount(observed.mean),
      whole(observed.max),
      amount(theory.mean),
      ks.observedTheory.toFixed(2),
    ]),
  );
  return blocks(
    rows.length > 0 && table([["projection", "edges", "mean degree", "highest"], ...rows]),
    sample &&
      `A sample has ${whole(sample.size)} vertices, and ± is its 95% margin. With --exact, every vertex is measured.`,
    sides.length > 0 &&
      table(
        [
          ["projection", "kind", "edges", "mean degree", "highest", "formula's mean", "KS"],
          ...sides,
        ],
        2,
      ),
    written?.validation && describeValidation(projections[0], written.validation),
    written && `Wrote ${counted(written.edges, "edge")} to ${written.file}`,
  );
}
