import * as Plot from "@observablehq/plot";
import { capitalised, counted } from "../../base/text/wording.ts";
import {
  COLOURS,
  drawPlot,
  drawSvg,
  type Figure,
  X_AXIS,
  Y_AXIS,
} from "../../display/html/figure.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { powerSum } from "../../hypergraph/degrees.ts";
import { type Kind, kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import { predictedCurve } from "../../judge/statistics/ks-distance.ts";
import { percolationFigure, percolationMarks } from "../percolate/figure.ts";
import { pairFigure } from "../project/figure.ts";
import type { Simulation } from "./networks.ts";

const [WIDTH, HEIGHT] = [720, 480];
const INSET = { width: 290, height: 220, left: 405, top: 60 };
/** Degrees are binned so that there are at most this many dots. */
const MOST_POINTS = 200;

export function simulationFigures(simulation: Simulation): Figure[] {
  const { projections, pairs, percolation } = simulation;
  const curves = percolation.filter(({ remove }) => remove.length > 0);
  return [
    ...projections.map((projection) => distributionFigure(simulation, projection, curves)),
    ...pairs.map(pairFigure),
    ...(curves.length > 0 ? [percolationFigure(curves)] : []),
  ];
}

/** As in the paper: the distribution, with percolation by the first rule in an inset. */
function distributionFigure(
  { networks }: Simulation,
  projection: Simulation["projections"][number],
  percolation: Simulation["percolation"],
): Figure {
  const { onto, via, observed, theory, ks } = projection;
  const reach = Math.max(10, theory.cdf.find(([, atMost]) => atMost >= 0.999)?.[0] ?? observed.max);
  const step = Math.ceil(reach / MOST_POINTS);
  const { low } = predictedCurve(theory.cdf);
  const atMost = (degree: number): number => (degree < 0 ? 0 : low(degree));
  const points = Array.from({ length: Math.ceil((reach + 1) / step) }, (_, bin) => ({
    degree: bin * step + (step - 1) / 2,
    simulated: 0,
    predicted: (atMost((bin + 1) * step - 1) - atMost(bin * step - 1)) / step,
  }));
  const vertices = powerSum(observed.histogram, 0);
  for (const [degree, count] of observed.histogram) {
    const point = points[Math.floor(degree / step)];
    if (point) point.simulated += count / vertices / step;
  }
  // The inset must find the upper right empty, also where the distribution peaks late.
  const highest = (from: number): number =>
    Math.max(
      ...points
        .filter(({ degree }) => degree >= from)
        .flatMap((point) => [point.simulated, point.predicted]),
    );
  const top = Math.max(highest(0), percolation.length > 0 ? 2.6 * highest(0.5 * reach) : 0);
  const svg = drawSvg(
    {
      title: capitalised(projectionName(projection)),
      description: `Simulated projected degrees are at a KS distance of ${ks.observedTheory.toFixed(4)} from theory.`,
      legend: [
        { label: `simulation, ${counted(networks, "network")}`, colour: COLOURS.blue },
        { label: "theory", colour: COLOURS.ink, dash: "none" },
      ],
    },
    {
      width: WIDTH,
      height: HEIGHT,
      marginLeft: 72,
      x: {
        ...X_AXIS,
        domain: [0, reach],
        inset: 4,
        label: `Projected degree k (neighbouring ${onto}s)`,
      },
      y: {
        ...Y_AXIS,
        domain: [0, top],
        nice: true,
        inset: 4,
        labelOffset: 66,
        label: "Share with degree k",
      },
      marks: [
        Plot.dot(points, { x: "degree", y: "simulated", r: 2.6, fill: COLOURS.blue }),
        Plot.line(points, { x: "degree", y: "predicted", stroke: COLOURS.ink, strokeWidth: 1.1 }),
      ],
    },
    percolation.length > 0 && inset(percolation[0], onto),
  );
  const rows = points.map(({ degree, simulated, predicted }) => [degree, simulated, predicted]);
  return {
    name: `simulation-${onto}-via-${via.join("-")}`,
    svg,
    data: [["degree", "simulated_share", "predicted_share"], ...rows],
  };
}

function inset(experiment: Simulation["percolation"][number], kind: Kind): Markup {
  const { width, height, left, top } = INSET;
  const unit = { domain: [0, 1], ticks: 5, inset: 4 };
  const chart = drawPlot({
    width,
    height,
    marginTop: 6,
    marginRight: 8,
    x: { ...X_AXIS, ...unit, label: `Share of ${kindSetName(experiment.remove)} kept` },
    y: { ...Y_AXIS, ...unit, labelOffset: 48, label: `${capitalised(kind)}s in giant cluster` },
    marks: [Plot.frame({ stroke: COLOURS.gap }), ...percolationMarks([experiment], kind)],
  });
  return markup`<g transform="translate(${left},${top})">${chart}</g>`;
}
