import * as Plot from "@observablehq/plot";
import { COLOURS, drawSvg, type Frame, X_AXIS } from "./figure.ts";
import type { Markup } from "./markup.ts";

export interface DotRow {
  label: string;
  solid: number;
  hollow: number;
  /** Drawn as a diamond. */
  third?: number;
}

/** Two values from 0 to 1 for each row, joined by a line. The legend is in the order of a row's fields. */
export function dotChart(frame: Frame, axisLabel: string, rows: DotRow[]): Markup {
  const [solid, hollow, third] = frame.legend;
  return drawSvg(frame, {
    width: 440,
    height: 320,
    marginLeft: 178,
    marginTop: 48,
    x: { ...X_AXIS, domain: [0, 1], ticks: 5, grid: true, insetLeft: 6, label: axisLabel },
    y: { domain: rows.map(({ label }) => label), label: null, tickSize: 0 },
    marks: [
      Plot.ruleY(rows, {
        y: "label",
        x1: "solid",
        x2: "hollow",
        stroke: COLOURS.gap,
        strokeWidth: 2,
      }),
      Plot.dot(rows, {
        y: "label",
        x: "hollow",
        r: 6,
        stroke: hollow.colour,
        strokeWidth: 1.8,
        fill: "#ffffff",
      }),
      Plot.dot(rows, { y: "label", x: "solid", r: 3.6, fill: solid.colour }),
      third &&
        Plot.dot(
          rows.filter((row) => row.third !== undefined),
          { y: "label", x: "third", r: 3.6, symbol: "diamond2", fill: third.colour },
        ),
    ],
  });
}
