import * as Plot from "@observablehq/plot";
import { COLOURS, drawSvg, type Frame, X_AXIS } from "./figure.ts";
import type { Markup } from "./markup.ts";

export interface DotRow {
  label: string;
  /** From 0 to 1, in the order of the legend. */
  values: (number | undefined)[];
}

/** A row's first value is a dot and its second a ring, and a line joins them. Further ones are diamonds. */
export function dotChart(frame: Frame, axisLabel: string, rows: DotRow[]): Markup {
  const [first, second, ...further] = frame.legend;
  const legend = [
    first,
    { ...second, hollow: true },
    ...further.map((series) => ({ ...series, diamond: true })),
  ];
  const valueAt = (index: number) => (row: DotRow) => row.values[index];
  const y = "label";
  return drawSvg(
    { ...frame, legend },
    {
      width: 440,
      height: 320,
      marginLeft: 178,
      marginTop: 48,
      x: { ...X_AXIS, domain: [0, 1], ticks: 5, grid: true, insetLeft: 6, label: axisLabel },
      y: { domain: rows.map(({ label }) => label), label: null, tickSize: 0 },
      marks: [
        Plot.ruleY(rows, {
          y,
          x1: valueAt(0),
          x2: valueAt(1),
          stroke: COLOURS.gap,
          strokeWidth: 2,
        }),
        Plot.dot(rows, {
          y,
          x: valueAt(1),
          r: 6,
          stroke: second.colour,
          strokeWidth: 1.8,
          fill: "#ffffff",
        }),
        Plot.dot(rows, { y, x: valueAt(0), r: 3.6, fill: first.colour }),
        further.map(({ colour }, i) =>
          Plot.dot(rows, { y, x: valueAt(2 + i), r: 3.6, symbol: "diamond2", fill: colour }),
        ),
      ],
    },
  );
}
