import * as Plot from "@observablehq/plot";
import { COLOURS, drawSvg, type Figure, X_AXIS } from "../../display/html/figure.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { type Attribution, CAUSES } from "./parts.ts";
import { CAUSE_NAMES } from "./words.ts";

const FILLS = {
  finiteSize: COLOURS.gap,
  manyTags: COLOURS.blue,
  manyResources: "#7cc4ec",
  remainder: COLOURS.vermilion,
};

export function attributionFigure({ projections }: Attribution): Figure {
  const parts = projections.flatMap((projection) =>
    CAUSES.map((cause) => ({
      ...projection,
      label: projectionName(projection),
      cause,
      value: projection.parts[cause],
    })),
  );
  const svg = drawSvg(
    {
      title: "What the gap between data and formula goes with",
      description: "Each projection's KS distance to the formula, divided among four causes.",
      legend: [
        ...CAUSES.map((cause) => ({
          label: CAUSE_NAMES[cause],
          colour: FILLS[cause],
          filled: true,
        })),
        { label: "whole gap", colour: COLOURS.ink },
      ],
    },
    {
      width: 880,
      height: 310,
      marginLeft: 178,
      marginTop: 50,
      x: { ...X_AXIS, grid: true, nice: true, domain: domainOf(projections), label: "KS distance" },
      y: { domain: projections.map(projectionName), label: null, tickSize: 0, padding: 0.3 },
      marks: [
        Plot.barX(parts, {
          y: "label",
          x: "value",
          fill: ({ cause }: (typeof parts)[number]) => FILLS[cause],
        }),
        Plot.ruleX([0]),
        Plot.dot(projections, {
          y: projectionName,
          x: "gap",
          r: 4,
          fill: COLOURS.ink,
          stroke: "#ffffff",
        }),
      ],
    },
  );
  const rows = parts.map(({ onto, via, gap, cause, value, range }) => [
    onto,
    via.join(" "),
    gap,
    CAUSE_NAMES[cause],
    value,
    ...range[cause],
  ]);
  const header = ["onto", "via", "gap", "cause", "part", "lowest_over_seeds", "highest_over_seeds"];
  return { name: "attribution", svg, data: [header, ...rows] };
}

/** Negative parts are stacked to the left of 0. */
function domainOf(projections: Attribution["projections"]): [number, number] {
  const stacked = (side: (a: number, b: number) => number): number[] =>
    projections.map(({ parts }) => CAUSES.reduce((sum, cause) => sum + side(0, parts[cause]), 0));
  return [Math.min(...stacked(Math.min)), Math.max(0.1, ...stacked(Math.max))];
}
