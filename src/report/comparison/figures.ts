import * as Plot from "@observablehq/plot";
import {
  drawSvg,
  type Figure,
  type Series,
  shortLabel,
  X_AXIS,
} from "../../display/html/figure.ts";
import { PALETTE } from "../../display/html/palette.ts";
import { KINDS, PROJECTIONS, projectionName } from "../../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../../prune/rules.ts";
import { tailFigure } from "../degree-figure.ts";
import type { Compared, Comparison } from "./comparison.ts";

export type ComparisonFigures = Record<"distances" | "degrees", Figure[]>;

const DASHES = ["none", "6 3", "2 2.5", "9 3 2 3"];

export function comparisonFigures({ folksonomies }: Comparison): ComparisonFigures {
  const series = folksonomies.map(({ label }, index) => ({
    label: shortLabel(label),
    colour: PALETTE[index],
  }));
  return {
    distances: VARIANTS.map((variant) => distanceFigure(folksonomies, series, variant)),
    degrees: KINDS.map((kind) =>
      tailFigure(
        kind,
        "folksonomy",
        folksonomies.map(({ variants }, index) => ({
          ...series[index],
          dash: DASHES[index % DASHES.length],
          histogram: variants.raw.degrees[kind],
        })),
      ),
    ),
  };
}

function distanceFigure(folksonomies: Compared[], series: Series[], variant: VariantName): Figure {
  const rows = folksonomies.map(({ variants }) => variants[variant].projections);
  // Each has a lane within a row, so that equal distances do not hide each other.
  const lane = 16 / folksonomies.length;
  const svg = drawSvg(
    {
      title: `Distance from chance, ${variant}`,
      description: "The KS distance of each projection to its finite-size prediction.",
      legend: series,
    },
    {
      width: 440,
      height: 350,
      marginLeft: 178,
      marginTop: 48,
      x: {
        ...X_AXIS,
        domain: [0, 1],
        ticks: 5,
        grid: true,
        insetLeft: 6,
        label: "KS distance to finite-size prediction",
      },
      y: { domain: PROJECTIONS.map(projectionName), label: null, tickSize: 0, grid: true },
      marks: rows.map((projections, index) =>
        Plot.dot(projections, {
          y: projectionName,
          x: ({ ks }) => ks.observedFiniteSize,
          dy: lane * (index - (rows.length - 1) / 2),
          r: 3.6,
          stroke: series[index].colour,
          fill: ({ verdict }) => (verdict === "undecided" ? "#ffffff" : series[index].colour),
        }),
      ),
    },
  );
  const values = rows.flatMap((projections, index) =>
    projections.map(({ onto, via, ks, verdict }) => [
      folksonomies[index].label,
      onto,
      via.join(" "),
      ks.observedFiniteSize,
      verdict,
    ]),
  );
  const header = ["folksonomy", "onto", "via", "ks_observed_finite_size", "verdict"];
  return { name: `distances-${variant}`, svg, data: [header, ...values] };
}
