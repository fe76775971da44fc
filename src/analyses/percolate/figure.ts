import * as Plot from "@observablehq/plot";
import type { Cell } from "../../base/files/csv.ts";
import {
  COLOURS,
  drawSvg,
  type Figure,
  type Series,
  X_AXIS,
  Y_AXIS,
} from "../../display/html/figure.ts";
import { KINDS, type Kind, kindSetName } from "../../hypergraph/kinds.ts";
import type { Percolation } from "./curves.ts";

const RULE_COLOURS = { vertex: COLOURS.blue, tagging: COLOURS.vermilion };

/** Resources, unless they are what is removed: their own share would be little but a diagonal. */
export function kindShown(remove: Kind[]): Kind {
  return remove.includes("resource") ? "user" : "resource";
}

/** Lines for theory and dots for measurement, of one kind's share in the largest cluster. */
export function percolationMarks(experiments: Percolation[], kind: Kind): Plot.Markish[] {
  return experiments.map(({ rule, curve }) => {
    const colour = RULE_COLOURS[rule];
    // Every fifth step, and the first steps at either end, where the curves are steepest.
    const dotted = curve.filter((_, step) => step % 5 === 0 || step < 3 || step > 97);
    const dot = rule === "vertex" ? { fill: colour, r: 2.4 } : { stroke: colour, r: 3.4 };
    return [
      Plot.line(curve, {
        x: "kept",
        y: ({ theory }) => theory[kind],
        stroke: colour,
        strokeWidth: 1.4,
      }),
      Plot.dot(dotted, { x: "kept", y: ({ observed }) => observed[kind], ...dot }),
    ];
  });
}

function percolationData(experiments: Percolation[]): Cell[][] {
  const columns = ["measured", "predicted"].flatMap((series) =>
    KINDS.map((kind) => `${series}_${kind}`),
  );
  const rows = experiments.flatMap(({ rule, curve }) =>
    curve.map(({ kept, observed, theory }) => [
      rule,
      kept,
      ...[observed, theory].flatMap((shares) => KINDS.map((kind) => shares[kind])),
    ]),
  );
  return [["rule", "kept", ...columns], ...rows];
}

/** One way of removing, by each of the rules in `experiments`. */
export function percolationFigure(experiments: Percolation[]): Figure {
  const [{ remove, order }] = experiments;
  const kind = kindShown(remove);
  const legend = experiments.flatMap(({ rule }): Series[] => [
    { label: `${rule} rule, measured`, colour: RULE_COLOURS[rule], hollow: rule === "tagging" },
    { label: "predicted", colour: RULE_COLOURS[rule], dash: "none" },
  ]);
  const unit = { domain: [0, 1], ticks: 5, grid: true, inset: 4 };
  const svg = drawSvg(
    {
      title: `Removing ${kindSetName(remove)}${order === "random" ? " at random" : ", largest first"}`,
      description: `The share of ${kind}s in the largest cluster, measured and predicted.`,
      legend,
    },
    {
      width: 320,
      height: 270,
      x: { ...X_AXIS, ...unit, label: `Share of ${kindSetName(remove)} kept` },
      y: { ...Y_AXIS, ...unit, label: `Share of ${kind}s in cluster` },
      marks: percolationMarks(experiments, kind),
    },
  );
  return {
    name: `percolation-${remove.join("-")}-${order}`,
    svg,
    data: percolationData(experiments),
  };
}
