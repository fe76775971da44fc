import * as Plot from "@observablehq/plot";
import type { Cdf } from "../../hypergraph/cdf.ts";
import { powerLabel, powersOfTen, type Series, X_AXIS, Y_AXIS } from "./figure.ts";

/** About a pixel of the vertical axis. */
const VISIBLE_RISE = 0.004;

/** Wide enough for the data and for nearly all of each prediction. */
export function reachOf(highest: number, ...predictions: Cdf[]): number {
  const quantile = (cdf: Cdf): number => cdf.find(([, atMost]) => atMost >= 0.99)?.[0] ?? 0;
  return Math.max(10, 1.3 * Math.max(highest, ...predictions.map(quantile)));
}

/** For the share with a degree of at most k, where k is logarithmic but includes 0. */
export function cumulativeAxes(right: number, label: string): Pick<Plot.PlotOptions, "x" | "y"> {
  return {
    x: {
      ...X_AXIS,
      type: "symlog",
      domain: [0, right],
      ticks: [0, ...powersOfTen(1, right)],
      tickFormat: powerLabel,
      label,
    },
    y: { ...Y_AXIS, domain: [0, 1], ticks: 5, inset: 2, label: "Share with degree ≤ k" },
  };
}

export function cumulativeLine(
  cdf: Cdf,
  right: number,
  { colour, dash }: Series,
  isObserved: boolean,
): Plot.Line {
  return Plot.line(outline(cdf, right, isObserved), {
    stroke: colour,
    strokeDasharray: dash,
    strokeLinecap: "butt",
    strokeWidth: 2,
  });
}

/** The line of a distribution from 0 to `right`, with only the points that can be seen. */
function outline(cdf: Cdf, right: number, isObserved: boolean): Cdf {
  const line: Cdf = [[0, cdf[0][0] === 0 ? cdf[0][1] : 0]];
  let [lastDegree, lastValue] = line[0];
  for (const [degree, atMost] of cdf) {
    if (degree > right) break;
    const isStep = isObserved || degree === lastDegree + 1;
    const [drawnDegree, drawnValue] = line[line.length - 1];
    if (atMost - lastValue > VISIBLE_RISE) {
      line.push([isStep ? degree : lastDegree, lastValue], [degree, atMost]);
    } else if (atMost - drawnValue > VISIBLE_RISE || degree > 1.3 * drawnDegree) {
      line.push([degree, atMost]);
    }
    [lastDegree, lastValue] = [degree, atMost];
  }
  return [...line, [lastDegree, lastValue], [right, lastValue]];
}
