import * as Plot from "@observablehq/plot";
import { projectionName } from "../../hypergraph/kinds.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { Report } from "../report.ts";
import { COLOURS, drawSvg, type Figure, X_AXIS } from "./figure.ts";

/** The overview: how far each projection is from chance, before and after pruning. */
export function distanceFigure({ variants }: Report): Figure {
  const name = "distances";
  const rows = variants.raw.projections.map((projection, index) => ({
    label: projectionName(projection),
    raw: projection.ks.observedFiniteSize,
    pruned: variants.pruned.projections[index].ks.observedFiniteSize,
  }));
  const svg = drawSvg(
    {
      title: "Distance from chance",
      description:
        "The KS distance of each projection to its finite-size prediction, raw and pruned.",
      legend: [
        { label: "raw", colour: COLOURS.ink },
        { label: "pruned", colour: COLOURS.green, hollow: true },
      ],
    },
    {
      width: 420,
      height: 340,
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
      y: { domain: rows.map(({ label }) => label), label: null, tickSize: 0 },
      marks: [
        Plot.ruleY(rows, {
          y: "label",
          x1: "raw",
          x2: "pruned",
          stroke: "#b5b5b5",
          strokeWidth: 2,
        }),
        Plot.dot(rows, {
          y: "label",
          x: "pruned",
          r: 5,
          stroke: COLOURS.green,
          strokeWidth: 1.8,
          fill: "#ffffff",
        }),
        Plot.dot(rows, { y: "label", x: "raw", r: 3.8, fill: COLOURS.ink }),
      ],
    },
  );
  const values = VARIANTS.flatMap((variant) =>
    variants[variant].projections.map(({ onto, via, ks, chanceLevel, verdict }) => [
      variant,
      onto,
      via.join(" "),
      ks.observedFiniteSize,
      ks.observedTheory,
      ks.theoryFiniteSize,
      chanceLevel,
      verdict,
    ]),
  );
  const header =
    "variant onto via ks_observed_finite_size ks_observed_formula ks_formula_finite_size chance_level verdict";
  return { name, svg, data: [header.split(" "), ...values] };
}
