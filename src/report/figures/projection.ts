import * as Plot from "@observablehq/plot";
import { largestGap, observedCurve, predictedCurve } from "../../compare/distance.ts";
import type { Projection } from "../../compare/variant.ts";
import { type Cdf, cumulate } from "../../hypergraph/cdf.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../../prune/rules.ts";
import { capitalised } from "../../text/wording.ts";
import type { Report } from "../report.ts";
import {
  COLOURS,
  drawSvg,
  type Figure,
  powerLabel,
  powersOfTen,
  X_AXIS,
  Y_AXIS,
} from "./figure.ts";

const SERIES = {
  observed: { label: "observed", colour: COLOURS.ink, dash: "none" },
  finiteSize: { label: "finite-size prediction", colour: COLOURS.blue, dash: "7 3" },
  theory: { label: "formula", colour: COLOURS.vermilion, dash: "2 2.5" },
};

/** About a pixel of the vertical axis. */
const VISIBLE_RISE = 0.004;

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

/** Wide enough for the data and for nearly all of each prediction. */
function reachOf({ observed, theory, finiteSize }: Projection): number {
  const quantile = (cdf: Cdf): number => cdf.find(([, atMost]) => atMost >= 0.99)?.[0] ?? 0;
  return Math.max(10, 1.3 * Math.max(observed.max, quantile(theory.cdf), quantile(finiteSize.cdf)));
}

/** The figure of projection number `index`. Raw and pruned share their axes. */
export function projectionFigure(
  { variants }: Report,
  variant: VariantName,
  index: number,
): Figure {
  const projection = variants[variant].projections[index];
  const { onto, via, observed, theory, finiteSize, ks } = projection;
  const name = `projection-${onto}-via-${via.join("-")}-${variant}`;
  const right = Math.max(...VARIANTS.map((each) => reachOf(variants[each].projections[index])));
  const vertices = variants[variant].counts[onto];
  const curves = {
    observed: cumulate(observed.histogram),
    finiteSize: finiteSize.cdf,
    theory: theory.cdf,
  };
  const gap = largestGap(observedCurve(observed.histogram), predictedCurve(finiteSize.cdf));
  const svg = drawSvg(
    {
      title: `${capitalised(projectionName(projection))}, ${variant}`,
      description: `The cumulative distribution of projected degrees is ${ks.observedFiniteSize.toFixed(2)} from the finite-size prediction and ${ks.observedTheory.toFixed(2)} from the formula.`,
      legend: Object.values(SERIES),
    },
    {
      width: 440,
      height: 300,
      x: {
        ...X_AXIS,
        type: "symlog",
        domain: [0, right],
        ticks: [0, ...powersOfTen(1, right)],
        tickFormat: powerLabel,
        label: `Projected degree k (neighbouring ${onto}s)`,
      },
      y: { ...Y_AXIS, domain: [0, 1], ticks: 5, inset: 2, label: "Share with degree ≤ k" },
      marks: [
        vertices < right ? Plot.rect([0], { x1: vertices, x2: right, fill: COLOURS.shade }) : null,
        Plot.gridY({ ticks: 5 }),
        Plot.ruleX([gap], {
          x: "degree",
          y1: "first",
          y2: "second",
          stroke: COLOURS.gap,
          strokeWidth: 3,
        }),
        (["observed", "theory", "finiteSize"] as const).map((key) =>
          Plot.line(outline(curves[key], right, key === "observed"), {
            stroke: SERIES[key].colour,
            strokeDasharray: SERIES[key].dash,
            strokeLinecap: "butt",
            strokeWidth: 2,
          }),
        ),
      ],
    },
  );
  const rows = (["observed", "finiteSize", "theory"] as const).flatMap((key) =>
    curves[key].map((point) => [SERIES[key].label, ...point]),
  );
  return { name, svg, data: [["series", "degree", "share_at_most"], ...rows] };
}
