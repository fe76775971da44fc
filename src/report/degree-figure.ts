import * as Plot from "@observablehq/plot";
import { capitalised, counted } from "../base/text/wording.ts";
import {
  COLOURS,
  drawSvg,
  type Figure,
  powerLabel,
  powersOfTen,
  type Series,
  X_AXIS,
  Y_AXIS,
} from "../display/html/figure.ts";
import { type Histogram, maxDegree, powerSum } from "../hypergraph/degrees.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import { VARIANTS } from "../prune/rules.ts";
import type { Report } from "./report.ts";

const SERIES = {
  raw: { label: "raw", colour: COLOURS.ink, dash: "none" },
  pruned: { label: "pruned", colour: COLOURS.green, dash: "5 3" },
};

/** Where at most this many degrees occur, each gets a dot: one alone would make no line. */
const FEW_DEGREES = 12;

type TailPoint = [degree: number, shareAtLeast: number, vertices: number];

function tailOf(histogram: Histogram): TailPoint[] {
  const total = powerSum(histogram, 0);
  let left = total;
  return histogram.map(([degree, vertices]) => {
    const share = left / total;
    left -= vertices;
    return [degree, share, vertices];
  });
}

export function degreeFigure({ variants }: Report, kind: Kind): Figure {
  const curves = VARIANTS.map((variant) => ({
    ...SERIES[variant],
    histogram: variants[variant].degrees[kind],
  }));
  return tailFigure(kind, "variant", curves);
}

/** Degree distributions of one kind on logarithmic axes. `column` heads their labels in the data. */
export function tailFigure(
  kind: Kind,
  column: string,
  curves: (Series & { histogram: Histogram })[],
): Figure {
  const name = `degrees-${kind}`;
  const highest = Math.max(...curves.map(({ histogram }) => maxDegree(histogram)));
  const right = Math.max(10, highest * 1.2);
  const bottom = Math.min(0.1, ...curves.map(({ histogram }) => 0.7 / powerSum(histogram, 0)));
  const tails = curves.map((curve) => ({ ...curve, points: tailOf(curve.histogram) }));
  const logarithmic = { type: "log", tickFormat: powerLabel, grid: true } as const;
  const svg = drawSvg(
    {
      title: `${capitalised(kind)}s`,
      description: `The degree distribution, up to ${counted(highest, "tagging")}.`,
      legend: curves,
    },
    {
      width: 320,
      height: 290,
      x: {
        ...X_AXIS,
        ...logarithmic,
        domain: [1, right],
        ticks: powersOfTen(1, right),
        inset: 4,
        label: "Degree k (taggings)",
      },
      y: {
        ...Y_AXIS,
        ...logarithmic,
        domain: [bottom, 1],
        ticks: powersOfTen(bottom, 1),
        label: "Share with degree ≥ k",
      },
      marks: tails.flatMap(({ colour, dash, points }, index) => {
        return [
          Plot.line(points, {
            stroke: colour,
            strokeWidth: 1.8,
            strokeDasharray: dash,
            strokeLinecap: "butt",
            curve: "step-before",
          }),
          points.length <= FEW_DEGREES
            ? Plot.dot(points, { stroke: colour, r: index === 0 ? 2 : 4 })
            : null,
        ];
      }),
    },
  );
  const rows = tails.flatMap(({ label, points }) =>
    points.map(([degree, share, vertices]) => [label, degree, vertices, share]),
  );
  return { name, svg, data: [[column, "degree", "vertices", "share_at_least"], ...rows] };
}
