import * as Plot from "@observablehq/plot";
import { largestShare } from "../../compare/variant.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { Report } from "../report.ts";
import { COLOURS, drawSvg, type Figure, X_AXIS } from "./figure.ts";

export function componentFigure({ variants }: Report, variant: VariantName): Figure {
  const name = `components-${variant}`;
  const { components, counts } = variants[variant];
  const rows = components.flatMap((set) =>
    set.kinds.map((kind) => ({
      set,
      kind,
      label: `${kind}s, ${set.kinds.length === 3 ? "all three kinds" : `with ${set.kinds.find((other) => other !== kind)}s only`}`,
      measured: largestShare(set, counts, kind),
      predicted: set.predicted[kind] ?? 0,
    })),
  );
  const svg = drawSvg(
    {
      title: `Largest component, ${variant}`,
      description: "The share of each kind's vertices in it, measured and predicted.",
      legend: [
        { label: "measured", colour: COLOURS.ink },
        { label: "predicted", colour: COLOURS.vermilion, hollow: true },
      ],
    },
    {
      width: 440,
      height: 300,
      marginLeft: 172,
      marginTop: 48,
      x: {
        ...X_AXIS,
        domain: [0, 1],
        ticks: 5,
        grid: true,
        insetLeft: 6,
        label: "Share in the largest component",
      },
      y: { domain: rows.map(({ label }) => label), label: null, tickSize: 0, grid: true },
      marks: [
        Plot.dot(rows, {
          y: "label",
          x: "predicted",
          r: 6,
          stroke: COLOURS.vermilion,
          strokeWidth: 1.8,
          fill: "#ffffff",
        }),
        Plot.dot(rows, { y: "label", x: "measured", r: 3.5, fill: COLOURS.ink }),
      ],
    },
  );
  const values = rows.map(({ set, kind, measured, predicted }) => [
    set.kinds.join(" "),
    set.count,
    kind,
    set.largest[kind] ?? 0,
    measured,
    predicted,
  ]);
  const header = ["kinds", "components", "kind", "in_largest", "measured_share", "predicted_share"];
  return { name, svg, data: [header, ...values] };
}
