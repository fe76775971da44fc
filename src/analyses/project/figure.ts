import * as Plot from "@observablehq/plot";
import { capitalised } from "../../base/text/wording.ts";
import { cumulativeAxes, cumulativeLine, reachOf } from "../../display/html/cumulative.ts";
import { COLOURS, drawSvg, type Figure } from "../../display/html/figure.ts";
import { cumulate } from "../../hypergraph/cdf.ts";
import { pairName } from "../../hypergraph/two-kinds.ts";
import type { PairProjection } from "./two-kinds.ts";

const FORMULA = { label: "formula", colour: COLOURS.ink, dash: "2 2.5" };

export function pairFigure(pair: PairProjection): Figure {
  const right = Math.max(
    ...pair.sides.map(({ observed, theory }) => reachOf(observed.max, theory.cdf)),
  );
  const sides = pair.sides.map((side, index) => ({
    ...side,
    label: `${side.kind}s`,
    colour: [COLOURS.blue, COLOURS.vermilion][index],
    dash: "none",
  }));
  const curves = sides.flatMap((side) => [
    { ...side, series: "observed", cdf: cumulate(side.observed.histogram) },
    { ...side, series: "formula", cdf: side.theory.cdf, dash: FORMULA.dash },
  ]);
  const svg = drawSvg(
    {
      title: capitalised(pairName(pair)),
      description:
        "The cumulative distribution of each kind's projected degrees, beside the formula.",
      legend: [...sides, FORMULA],
    },
    {
      width: 320,
      height: 260,
      ...cumulativeAxes(right, "Projected degree k"),
      marks: [
        Plot.gridY({ ticks: 5 }),
        curves.map((curve) => cumulativeLine(curve.cdf, right, curve, curve.series === "observed")),
      ],
    },
  );
  const rows = curves.flatMap(({ kind, series, cdf }) =>
    cdf.map((point) => [kind, series, ...point]),
  );
  return {
    name: `pair-${pair.onto.join("-")}-via-${pair.via}`,
    svg,
    data: [["kind", "series", "degree", "share_at_most"], ...rows],
  };
}
